/** The TARGET of a command line: a file, or the name of a ready one. */
import { existsSync } from 'node:fs';
import { describe } from '@nft/core/internal';
import {
  dispersionCompensatorTarget,
  flatTopTarget,
  multichannelTarget,
  type GratingTarget,
} from '@nft/grating';
import { readGratingTarget, type ReadTargetOptions } from '@nft/io';
import type { Command } from 'commander';
import { DISPERSION, widthAt, type Dimension } from '../arguments/quantities.js';
import { refuseOption } from '../arguments/values.js';
import { optional, readFile, refuseStray } from './flags.js';

const READY = ['flat-top', 'dispersion-compensator', 'multichannel'];
const FILE_FLAGS = ['value', 'wavelength', 'time', 'baseline'] as const;
const SHAPE_FLAGS = ['bandwidth', 'edge', 'dispersion', 'channels', 'spacing'] as const;

const FAINT = 0.01;
const FAINT_REMARK =
  '  its peak is below -20 dB; if that is the loss of a measurement, give --peak or --baseline';

type ShapeFlag = (typeof SHAPE_FLAGS)[number];
export type TargetFlags = Partial<Record<ShapeFlag | (typeof FILE_FLAGS)[number] | 'peak', string>>;

export function addTargetFlags(command: Command): void {
  command
    .argument(
      '[target]',
      'a table such as "wavelength (nm),reflectance", linear, in % or in dB, with "phase (rad)" or "group delay (ps)" if known; - for standard input; or flat-top, dispersion-compensator or multichannel',
    )
    .optionsGroup('Target from a file:')
    .option('--value <column>', 'the reflectance, by name, dotted path or number from 1')
    .option('--wavelength <column>', 'the wavelengths')
    .option('--time <column>', 'the same, as "nft read" calls the axis of a file')
    .option(
      '--baseline <column|level>',
      'divide out the losses of a measurement: a column of transmitted power, whose level outside its dips is fitted, or a level such as -24dB',
    )
    .optionsGroup('Ready target, centred on --bragg (a width is such as 0.4nm or 50GHz):')
    .option('--bandwidth <width>', 'of the flat part of a band')
    .option('--edge <width>', 'of each of its edges (default: half the bandwidth)')
    .option('--dispersion <slope>', "the grating's own, which is minus the fibre's: -1360ps/nm")
    .option('--channels <count>', 'for multichannel')
    .option('--spacing <width>', 'from one channel to the next');
}

export async function loadTarget(
  name: string,
  flags: TargetFlags,
  centre: number,
): Promise<{ target: GratingTarget; origin: string[] }> {
  if (READY.includes(name)) {
    refuseStray(flags, [...FILE_FLAGS], 'a target from a file');
    const given = SHAPE_FLAGS.filter((flag) => flags[flag] !== undefined);
    const origin = [
      [`${name} target`, ...given.map((flag) => `${flag} ${flags[flag]}`)].join(', '),
    ];
    return { target: await readyTarget(name, flags, centre), origin };
  }
  if (/^[a-z][a-z-]*$/i.test(name) && !existsSync(name)) {
    refuseOption(
      `${describe(name)} is no file, and none of the ready targets: ${READY.join(', ')}.`,
    );
  }
  refuseStray(flags, [...SHAPE_FLAGS], 'a ready target, not for a file');
  if (flags.time !== undefined && flags.wavelength !== undefined) {
    refuseOption('--wavelength and --time both choose the axis. Leave one out.');
  }
  const wavelength = flags.wavelength ?? flags.time;
  const options = { value: flags.value, wavelength, baseline: baselineOf(flags) };
  const { target, origin } = await readFile(name, (bytes) => readGratingTarget(bytes, options));
  const isRaw = flags.peak === undefined && flags.baseline === undefined;
  const isFaint = isRaw && Array.from(target.reflectance).every((value) => value < FAINT);
  return { target, origin: isFaint ? [...origin, FAINT_REMARK] : origin };
}

function baselineOf({ baseline }: TargetFlags): ReadTargetOptions['baseline'] {
  const level = /^([-+]?[\d.]+) ?dBm?$/i.exec(baseline ?? '')?.[1];
  return level === undefined ? baseline : { decibels: Number(level) };
}

async function readyTarget(
  name: string,
  flags: TargetFlags,
  centre: number,
): Promise<GratingTarget> {
  const needed = async (flag: ShapeFlag, dimension?: Dimension): Promise<number> =>
    (await optional(`--${flag}`, flags[flag], dimension)) ??
    refuseOption(`A ${name} target needs --${flag}, such as ${dimension?.example ?? 8}.`);
  const width = widthAt(centre);
  const band = {
    centre,
    bandwidth: await needed('bandwidth', width),
    edge: await optional('--edge', flags.edge, width),
  };
  if (name === 'multichannel') {
    return multichannelTarget({
      ...band,
      channels: await needed('channels'),
      spacing: await needed('spacing', width),
      dispersion: await optional('--dispersion', flags.dispersion, DISPERSION),
    });
  }
  refuseStray(flags, ['channels', 'spacing'], 'a multichannel target');
  if (name === 'dispersion-compensator') {
    return dispersionCompensatorTarget({
      ...band,
      dispersion: await needed('dispersion', DISPERSION),
    });
  }
  refuseStray(flags, ['dispersion'], 'a dispersion-compensator or multichannel target');
  return flatTopTarget(band);
}
