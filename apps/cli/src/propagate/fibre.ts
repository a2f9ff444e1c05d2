/** A run along a fibre, in ps, km and W. */
import { rounded } from '@nft/core/internal';
import { propagateFibre, type Fibre } from '@nft/nlse';
import { parseQuantities, parseQuantity } from '../arguments/quantities.js';
import { parseNumber, refuseFlags, refuseOption } from '../arguments/values.js';
import { DISTANCE } from '../fibre/dimensions.js';
import { parseFibre } from '../fibre/flags.js';
import { accuracyOf, distanceText, equationOf, type Flags, type Run } from './flags.js';

export async function fibreRun(flags: Flags): Promise<Run> {
  refuseFlags(
    ['coefficient', 'prune', 'pruneBeta', 'cosineSeed'],
    flags,
    'normalised units, not for a fibre',
  );
  const equation = equationOf(flags);
  if (equation === 'hirota' || equation === 'sasa-satsuma') {
    refuseOption(`--equation ${equation} is for normalised units. A fibre has --beta3.`);
  }
  const fibre = await parseFibre(flags);
  const { snapshots, pathAveraged = false } = flags;
  const isNoisy = fibre.noiseFigure !== undefined;
  if (!isNoisy) refuseFlags(['seed'], flags, 'noise, which --noise-figure turns on');
  const options = {
    distance: await parseQuantity('--distance', distanceText(flags), DISTANCE),
    snapshots:
      snapshots === undefined
        ? undefined
        : await parseQuantities('--snapshots', snapshots, DISTANCE),
    pathAveraged,
    seed: isNoisy ? await parseNumber('--seed', flags.seed ?? '0') : undefined,
    ...(await accuracyOf(flags)),
  };
  return {
    units: 'fibre',
    solve: (signal, onProgress, changes) =>
      propagateFibre(signal, fibre, { ...options, ...changes, onProgress }),
    title: ({ q2 }) =>
      [
        ...partsOf(fibre, q2 !== undefined),
        ...(pathAveraged ? ['path-averaged'] : []),
        ...(isNoisy ? [`seed ${options.seed}`] : []),
      ].join(', '),
    details: ({ q2 }) => ({
      equation: q2 ? 'manakov' : 'nlse',
      fibre,
      pathAveraged,
      seed: options.seed,
    }),
  };
}

function partsOf(fibre: Fibre, isDual: boolean): string[] {
  const share = isDual || fibre.polarisations === 2 ? ' times 8/9' : '';
  const parts: [string, number | undefined, string][] = [
    ['β₂', fibre.beta2, 'ps²/km'],
    ['D', fibre.dispersion, `ps/(nm km) at ${rounded(fibre.wavelength ?? 1550, 7)} nm`],
    ['β₃', fibre.beta3, 'ps³/km'],
    ['γ', fibre.gamma, `/(W km)${share}`],
    ['loss', fibre.loss, 'dB/km'],
    ['spans of', fibre.span, 'km'],
    ['noise figure', fibre.noiseFigure, 'dB'],
    ['over', fibre.noiseBandwidth, 'THz'],
  ];
  return parts.flatMap(([name, value, unit]) =>
    value === undefined ? [] : [`${name} ${rounded(value, 7)} ${unit}`],
  );
}
