import type { Noise } from '../noise.js';
import type { Wave } from '../wave.js';
import type { Soliton } from './solitons.js';

export interface Run {
  /** Disturbs the rounding, in a trial. */
  noise?: Noise;
  report?: (fraction: number) => void;
}

/** One way from solitons without radiation to their signal, at any rising times. */
export interface Route {
  /** It will not improve on an error that is already below this share of the peak. */
  floor: number;
  /** Bounds the errors that come in spikes, at times where the signal gives no hint of them. */
  spikes(solitons: readonly Soliton[]): number;
  signal(solitons: readonly Soliton[], times: Float64Array, run: Run): Wave;
  /** About how long `count` samples take, if they are spread like `times`. */
  seconds(solitons: readonly Soliton[], times: Float64Array, count: number): number;
}
