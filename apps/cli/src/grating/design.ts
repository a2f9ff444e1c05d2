import { checkChoice, checkTolerance, describe, findMethod } from '@nft/core/internal';
import { designGrating, gratingDesignMethods } from '@nft/grating';
import { writeGratingDesign } from '@nft/io';
import type { Command } from 'commander';
import { LENGTH, parseQuantity, SHARE, WAVELENGTH } from '../arguments/quantities.js';
import type { SolverFlags } from '../arguments/solver-flags.js';
import { refuseOption } from '../arguments/values.js';
import { deliver } from '../output/deliver.js';
import { checkDestination } from '../output/destination.js';
import { withProgress } from '../output/progress.js';
import { checkPlot } from '../plot/destination.js';
import { designReport } from './design-report.js';
import {
  addResultFlags,
  addWaveguideFlags,
  FORMATS,
  optional,
  waveguideOf,
  type WaveguideFlags,
} from './flags.js';
import { addTargetFlags, loadTarget, type TargetFlags } from './target.js';

interface Flags extends TargetFlags, WaveguideFlags, SolverFlags {
  length?: string;
  phase?: string;
  peak?: string;
  band?: string;
  samples?: string;
}

const PHASES = ['linear', 'minimum'] as const;

const DESCRIPTION = `Finds the grating of a given length that has a wanted reflectance, and a wanted \
phase or group delay if one is given. The result is the coupling, index modulation and local period \
along the grating. It is analysed to see how well it meets the target, and if it is too short, a \
warning says what length would do.`;

const HELP = `
Examples, each with --bragg 1550nm --neff 1.45:
  nft grating design target.csv --length 30mm --out profile.csv
  nft grating design measured.csv --peak 0.9 --phase minimum --length 10mm --tolerance 0.05
  nft grating design flat-top --bandwidth 0.4nm --peak 99% --length 30mm
  nft grating design dispersion-compensator --dispersion -1360ps/nm --bandwidth 50GHz --length 120mm
  nft grating design multichannel --channels 8 --spacing 100GHz --bandwidth 0.3nm --length 40mm`;

export function defineDesign(command: Command): void {
  command
    .description(DESCRIPTION)
    .addHelpText('after', HELP)
    .action(run)
    .optionsGroup('Design:')
    .option('--length <length>', 'the length of the grating: 30mm')
    .option(
      '--phase <kind>',
      "linear (a constant delay) or minimum (the least delay), in place of the target's own (default: that, or else linear)",
    )
    .option(
      '--peak <reflectance>',
      'scale the target to this peak: 0.9, 90% or -3dB (default: as it is; 0.9 for a ready target)',
    )
    .option('--band <from:to>', 'use only the rows between two wavelengths: 1540nm:1560nm')
    .option('--samples <count>', 'the number of uniform cells (default: enough for the tolerance)');
  addTargetFlags(command);
  addWaveguideFlags(command);
  addResultFlags(
    command,
    'by what share of its peak the target may be missed (default: 0.01)',
    'write the design to a .json or .csv file, which "analyse" reads, or to a .npz or .mat file',
  );
}

async function run(name: string | undefined, flags: Flags): Promise<void> {
  if (name === undefined) {
    refuseOption(
      'There is no target. Name a file, or flat-top, dispersion-compensator or multichannel. See --help.',
    );
  }
  const tolerance = await optional('--tolerance', flags.tolerance);
  const options = {
    ...(await waveguideOf(flags)),
    length:
      (await optional('--length', flags.length, LENGTH)) ??
      refuseOption('Give the length of the grating, such as --length 30mm.'),
    phase: flags.phase === undefined ? undefined : checkChoice('--phase', flags.phase, PHASES),
    peak: await optional('--peak', flags.peak, SHARE),
    band: flags.band === undefined ? undefined : await parseBand(flags.band),
    samples: await optional('--samples', flags.samples),
    tolerance: tolerance === undefined ? undefined : checkTolerance(tolerance),
    method: flags.method === undefined ? undefined : findMethod(gratingDesignMethods, flags.method),
  };
  const destination = checkDestination(flags.out, FORMATS, name);
  const plot = await checkPlot(flags, [name]);
  const { target, origin } = await loadTarget(name, flags, options.bragg);
  const design = withProgress((onProgress) => designGrating(target, { ...options, onProgress }));
  await deliver(
    {
      report: () => [...origin, ...designReport(design)],
      bytes: (format) => writeGratingDesign(design, format),
      warnings: design.warnings,
      plot: plot?.(async () =>
        (await import('../plot/grating.js')).designPlot(design, target, origin[0]),
      ),
    },
    flags,
    destination,
  );
}

async function parseBand(text: string): Promise<[number, number]> {
  const ends = text.split(':');
  if (ends.length !== 2) {
    refuseOption(`--band needs FROM:TO, such as 1540nm:1560nm, not ${describe(text)}.`);
  }
  const [x, y] = await Promise.all(ends.map((end) => parseQuantity('--band', end, WAVELENGTH)));
  return [Math.min(x, y), Math.max(x, y)];
}
