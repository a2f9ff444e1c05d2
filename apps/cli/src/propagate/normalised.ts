/** A run in normalised units. */
import { checkKappa, rounded } from '@nft/core/internal';
import { propagate, type Propagation, type Pruning } from '@nft/nlse';
import { parseList, parseNumber, refuseFlags, refuseOption } from '../arguments/values.js';
import { equationOf as focusOf } from '../report/settings.js';
import { accuracyOf, countOf, distanceText, equationOf, type Flags, type Run } from './flags.js';

export async function normalisedRun(flags: Flags): Promise<Run> {
  refuseFlags(['seed', 'pathAveraged'], flags, 'a fibre, which --beta2 and --gamma describe');
  const distance = distanceText(flags);
  if (/\d\s*k?m$/.test(distance)) {
    refuseOption(
      `--distance ${distance} has a unit, so describe the fibre with --beta2 and --gamma.`,
    );
  }
  const { kappa = '1', snapshots, coefficient } = flags;
  const options = {
    distance: await parseNumber('--distance', distance),
    kappa: checkKappa(await parseNumber('--kappa', kappa)),
    equation: equationOf(flags),
    coefficient:
      coefficient === undefined ? undefined : await parseNumber('--coefficient', coefficient),
    snapshots: snapshots === undefined ? undefined : await parseList('--snapshots', snapshots),
    pruning: await pruningOf(flags),
    ...(await accuracyOf(flags)),
  };
  const nameOf = ({ q2 }: Propagation): string => options.equation ?? (q2 ? 'manakov' : 'nlse');
  const weight =
    options.coefficient === undefined ? '' : ` with coefficient ${rounded(options.coefficient, 7)}`;
  return {
    solve: (signal, onProgress, changes) =>
      propagate(signal, { ...options, ...changes, onProgress }),
    title: (found) => `${nameOf(found)}${weight}, ${focusOf(options.kappa)}`,
    details: (found) => ({
      equation: nameOf(found),
      kappa: options.kappa,
      coefficient: options.coefficient,
    }),
  };
}

async function pruningOf(flags: Flags): Promise<Pruning | undefined> {
  const periods = await countOf('--prune', flags.prune);
  if (periods === undefined) {
    refuseFlags(['pruneBeta'], flags, 'a run with --prune');
    return undefined;
  }
  if (flags.pruneBeta === undefined) return { periods };
  return { periods, beta: await parseNumber('--prune-beta', flags.pruneBeta) };
}
