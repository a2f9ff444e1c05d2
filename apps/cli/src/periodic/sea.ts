/** The flags that make the signal a record of the sea's elevation. */
import type { Signal } from '@nft/core';
import { checkChoice, describe } from '@nft/core/internal';
import { seaEnvelope, type SeaEnvelope } from '@nft/forward';
import type { Command } from 'commander';
import { LENGTH, parseQuantity, type Dimension } from '../arguments/quantities.js';
import { refuseFlags, refuseOption } from '../arguments/values.js';

export interface SeaFlags {
  sea?: string;
  depth?: string;
  carrier?: string;
  band?: string;
}

/** What the record decides, and no flag may. */
const DECIDED = ['equation', 'r', 'kappa', 'phase', 'only', 'interpolation'] as const;

const METRES = { m: 1, cm: 0.01, mm: 0.001, ft: 0.3048 };
const UNITS = Object.keys(METRES) as (keyof typeof METRES)[];

const DEPTH: Dimension = {
  units: { m: LENGTH.units.m, cm: LENGTH.units.cm, km: 3, ft: (value) => value * METRES.ft },
  bareBelow: Infinity,
  example: '60m',
};

const FREQUENCY: Dimension = { units: { Hz: 0, mHz: -3 }, bareBelow: Infinity, example: '0.1Hz' };

export function addSeaFlags(command: Command): void {
  command
    .optionsGroup('Record of the sea (times in seconds):')
    .option(
      '--sea <unit>',
      `the signal is an elevation in ${UNITS.join(', ')}: transform its envelope, and list the unstable modes`,
    )
    .option('--depth <metres>', 'of the water (default: deep)')
    .option('--carrier <hertz>', 'the frequency of the waves (default: the peak of the spectrum)')
    .option('--band <low:high>', 'the frequencies to keep (default: 0.5 to 1.5 times the carrier)');
}

/** The way from the record to its envelope, or undefined without --sea. */
export async function seaReaderOf(
  flags: SeaFlags & Partial<Record<(typeof DECIDED)[number], string>>,
): Promise<((record: Signal) => SeaEnvelope) | undefined> {
  const { sea, depth, carrier, band } = flags;
  if (sea === undefined) {
    refuseFlags(['depth', 'carrier', 'band'], flags, 'a record of the sea, given with --sea');
    return undefined;
  }
  const metres = METRES[checkChoice('--sea, the unit of the elevation,', sea, UNITS)];
  refuseFlags(DECIDED, flags, 'a normalised signal, not for a record given with --sea');
  const options = {
    depth: depth === undefined ? undefined : await parseQuantity('--depth', depth, DEPTH),
    carrier:
      carrier === undefined ? undefined : await parseQuantity('--carrier', carrier, FREQUENCY),
    band: band === undefined ? undefined : await parseBand(band),
  };
  return ({ q, t0, dt }) => {
    const [re, im] = [q.re, q.im].map((plane) => plane.map((value) => value * metres));
    return seaEnvelope({ q: { re, im }, t0, dt }, options);
  };
}

async function parseBand(text: string): Promise<[number, number]> {
  const ends = text.split(':');
  if (ends.length !== 2) {
    refuseOption(`--band needs LOW:HIGH in hertz, such as 0.05:0.2, not ${describe(text)}.`);
  }
  const [low, high] = await Promise.all(ends.map((end) => parseQuantity('--band', end, FREQUENCY)));
  return [low, high];
}
