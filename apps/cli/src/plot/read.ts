import type { SignalFromFile } from '@nft/io';
import { signalPicture, type Picture } from '@nft/plot';
import { titleOf } from './extra.js';

export function readPlot(signal: SignalFromFile, name: string): Picture {
  const { units, timeUnit, valueUnit } = signal;
  return signalPicture(signal, { units, timeUnit, valueUnit, title: titleOf(name) });
}
