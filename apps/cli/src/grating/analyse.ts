import { checkChoice, describe, findMethod } from '@nft/core/internal';
import {
  analyseGrating,
  gratingAnalysisMethods,
  type GratingProfile,
  type Waveguide,
} from '@nft/grating';
import { readGratingProfile, writeGratingResponse } from '@nft/io';
import type { Command } from 'commander';
import {
  ANGLE,
  CHIRP,
  LENGTH,
  parseQuantities,
  parseQuantity,
  WAVELENGTH,
} from '../arguments/quantities.js';
import { toleranceOf, type SolverFlags } from '../arguments/solver-flags.js';
import { refuseOption } from '../arguments/values.js';
import { deliver } from '../output/deliver.js';
import { checkDestination } from '../output/destination.js';
import { withProgress } from '../output/progress.js';
import { checkPlot } from '../plot/destination.js';
import {
  addResultFlags,
  addWaveguideFlags,
  FORMATS,
  optional,
  readFile,
  refuseStray,
  waveguideOf,
  type WaveguideFlags,
} from './flags.js';
import { responseReport } from './response-report.js';

interface Flags extends WaveguideFlags, SolverFlags {
  coupling?: string;
  indexModulation?: string;
  length?: string;
  apodisation?: string;
  chirp?: string;
  phaseShift?: string[];
  interpolation?: string;
  wavelengths?: string;
}

interface Loaded {
  profile: GratingProfile;
  waveguide?: Partial<Waveguide>;
  origin: string[];
}

const APODISATIONS = ['gaussian', 'raised-cosine', 'sine'] as const;
const INTERPOLATIONS = ['auto', 'bandlimited', 'polynomial', 'step'] as const;

const DESCRIPTION = `Finds the reflectance, transmittance, phase, group delay and dispersion of a \
grating, for light that enters at z = 0. The profile is a file, or --coupling or --index-modulation \
with --length.`;

const HELP = `
Examples, each with --bragg 1550nm --neff 1.45:
  nft grating analyse --coupling 200 --length 10mm --wavelengths 1549nm:1551nm:2001
  nft grating analyse --index-modulation 2e-4 --length 50mm --apodisation sine --chirp 0.02nm/mm
  nft grating analyse --coupling 400 --length 10mm --phase-shift pi@5mm
  nft grating analyse --coupling '300*exp(-((z-0.01)/0.004)^2)' --length 20mm --out response.csv
  nft grating analyse --coupling 78 --length 20mm --coupler --neff2 1.44
  nft grating analyse profile.csv`;

export function defineAnalyse(command: Command): void {
  command
    .description(DESCRIPTION)
    .addHelpText('after', HELP)
    .action(run)
    .argument(
      '[profile]',
      'what "design" wrote, or a table such as "z (mm),index modulation,period (nm)" or "z (mm),coupling re (1/m),coupling im (1/m)"; - for standard input',
    )
    .optionsGroup('Profile from flags (a formula is a number, or a function of z in m):')
    .option('--coupling <formula>', 'in 1/m; it may be complex')
    .option('--index-modulation <formula>', 'the amplitude of the ripple of the index')
    .option('--length <length>', 'such as 10mm')
    .option('--apodisation <shape>', 'an envelope: gaussian, raised-cosine or sine')
    .option('--chirp <rate>', 'how fast the Bragg wavelength rises along z: 0.05nm/mm')
    .option(
      '--phase-shift <angle@z>',
      'such as pi@5mm or 90deg@2mm; without @, in the middle; may be repeated',
      (text: string, earlier: string[] = []) => [...earlier, text],
    )
    .optionsGroup('Profile from a file:')
    .option(
      '--interpolation <kind>',
      'what lies between the samples: step, polynomial or bandlimited (default: as the file says, or auto)',
    );
  addWaveguideFlags(command);
  command.option(
    '--wavelengths <list>',
    'such as 1549nm:1551nm:2001, or values with commas (default: the band and its first side lobes)',
  );
  addResultFlags(
    command,
    'the error to stay within; for the transmittance, relative (default: 1e-8)',
    'write the response to a .json, .csv, .npz or .mat file',
  );
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  const tolerance = await toleranceOf(flags);
  const method =
    flags.method === undefined ? undefined : findMethod(gratingAnalysisMethods, flags.method);
  const wavelengths =
    flags.wavelengths === undefined
      ? undefined
      : await parseQuantities('--wavelengths', flags.wavelengths, WAVELENGTH);
  const destination = checkDestination(flags.out, FORMATS, file);
  const plot = await checkPlot(flags, [file]);
  const loaded = file === undefined ? await fromFlags(flags) : await fromFile(file, flags);
  const options = { ...(await waveguideOf(flags, loaded.waveguide)), wavelengths, tolerance };
  const response = withProgress((onProgress) =>
    analyseGrating(loaded.profile, { ...options, method, onProgress }),
  );
  await deliver(
    {
      report: () => [...loaded.origin, ...responseReport(response)],
      bytes: (format) => writeGratingResponse(response, format),
      warnings: response.warnings,
      plot: plot?.(async () =>
        (await import('../plot/grating.js')).analysisPlot(
          loaded.profile,
          response,
          loaded.origin[0],
        ),
      ),
    },
    flags,
    destination,
  );
}

async function fromFile(file: string, flags: Flags): Promise<Loaded> {
  refuseStray(
    flags,
    ['coupling', 'indexModulation', 'length', 'apodisation', 'chirp', 'phaseShift'],
    `a profile from flags, but there is the file ${describe(file)}`,
  );
  const interpolation =
    flags.interpolation && checkChoice('--interpolation', flags.interpolation, INTERPOLATIONS);
  const loaded = await readFile(file, readGratingProfile);
  return interpolation ? { ...loaded, profile: { ...loaded.profile, interpolation } } : loaded;
}

async function fromFlags(flags: Flags): Promise<Loaded> {
  const { coupling, indexModulation, apodisation, chirp, phaseShift = [] } = flags;
  refuseStray(flags, ['interpolation'], 'a profile from a file');
  if (coupling === undefined && indexModulation === undefined) {
    refuseOption(
      'There is no profile. Name a file, or give one such as --coupling 200 --length 10mm. See --help.',
    );
  }
  if (coupling !== undefined && indexModulation !== undefined) {
    refuseOption('--coupling and --index-modulation both give the strength. Leave one out.');
  }
  const length =
    (await optional('--length', flags.length, LENGTH)) ??
    refuseOption('Give the length of the grating, such as --length 10mm.');
  const profile = {
    length,
    coupling,
    indexModulation,
    apodisation:
      apodisation === undefined
        ? undefined
        : checkChoice('--apodisation', apodisation, APODISATIONS),
    chirp: await optional('--chirp', chirp, CHIRP),
    phaseShifts: await Promise.all(phaseShift.map((text) => parsePhaseShift(text, length))),
  };
  const formula = coupling ?? indexModulation ?? '';
  const shown = formula.length > 60 ? `${formula.slice(0, 59)}…` : formula;
  const parts = [
    coupling === undefined ? `index modulation ${shown}` : `coupling ${shown} per m`,
    ...(apodisation ? [`${apodisation} apodisation`] : []),
    ...(chirp ? [`chirp ${chirp}`] : []),
    ...phaseShift.map((text) => `phase shift ${text}`),
  ];
  return { profile, origin: [parts.join(', ')] };
}

async function parsePhaseShift(
  text: string,
  length: number,
): Promise<{ z: number; phase: number }> {
  const [angle, ...place] = text.split('@');
  return {
    phase: await parseQuantity('--phase-shift', angle, ANGLE),
    z:
      place.length > 0
        ? await parseQuantity('The place of --phase-shift', place.join('@'), LENGTH)
        : length / 2,
  };
}
