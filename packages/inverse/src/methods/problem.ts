/** A prepared spectrum in the forms that the named methods start from. */
import type { Backend, Complex, ComplexArray } from '@nft/core';
import { complexArray, conj, LIMITS, scale, sub } from '@nft/core/internal';
import type { PolyKernels } from '@nft/poly/internal';
import { extentOf, type Content } from '../default/content.js';
import { removePoles } from '../input/source.js';
import { interpolantOf, type Profile } from '../radiation/profile.js';
import { cellPoints, kernelOf, type Kernel } from '../radiation/table.js';
import { logResidueOf } from '../solitons/residues.js';
import type { InverseProblem, Pole } from './method.js';

type View = Pick<InverseProblem, 'reflection' | 'kernel'>;

/** The share of a pole's term in the kernel below which it may wrap round. */
const FAINT = 1e-14;

export function problemOf(
  content: Content,
  backend: Backend | undefined,
  poly: PolyKernels,
): InverseProblem {
  const { kappa, radiation, solitons, peak, tolerance } = content;
  const poles = solitons.map((soliton): Pole => ({
    lambda: soliton.lambda,
    logNorming: soliton.logNorming,
    logResidue: logResidueOf(soliton, solitons, radiation?.seed.logA),
    ...(soliton.slope && { normingSlope: soliton.slope }),
  }));
  const lambdas = solitons.flatMap(({ lambda, slope }) => (slope ? [lambda, lambda] : [lambda]));
  const [from, to] = extentOf(content, radiation?.threshold ?? 0.01 * tolerance * peak);
  const problem: InverseProblem = {
    kappa,
    backend,
    poles,
    extent: [from, to],
    ...viewOf(radiation?.profiles.right, radiation?.seed.right.kernel, lambdas, poly),
    mirror: () => mirrored,
  };
  const mirrored: InverseProblem = {
    kappa,
    backend,
    poles: poles.map(({ lambda, logNorming, logResidue, normingSlope }) => ({
      lambda,
      logNorming: scale(logNorming, -1),
      logResidue: sub(logResidue, scale(logNorming, 2)),
      ...(normingSlope && { normingSlope: scale(normingSlope, -1) }),
    })),
    extent: [-to, -from],
    ...viewOf(radiation?.profiles.left, radiation?.seed.left.kernel, lambdas, poly),
    mirror: () => problem,
  };
  return problem;
}

function viewOf(
  profile: Profile | undefined,
  seedKernel: Kernel | undefined,
  lambdas: Complex[],
  poly: PolyKernels,
): View {
  if (!profile || !seedKernel) {
    return {
      reflection: (xi) => complexArray(xi.length),
      kernel: ({ count }) => complexArray(count),
    };
  }
  let interpolant: View['reflection'] | undefined;
  const reflection = (xi: Float64Array): ComplexArray => {
    interpolant ??= interpolantOf(profile, poly);
    return removePoles(interpolant(xi), xi, lambdas.map(conj));
  };
  let whole = lambdas.length === 0 ? seedKernel : undefined;
  const kernel: Kernel = (times) => {
    whole ??= kernelWithPoles(profile, reflection, lambdas, poly);
    const values = whole(times);
    for (let n = 0; n < times.count; n++) {
      values.re[n] /= 2;
      values.im[n] /= 2;
    }
    return values;
  };
  return { reflection, kernel };
}

/** A pole of the reflection gives its transform a tail e^{−2 Im λ t} on the right, which needs a longer period. */
function kernelWithPoles(
  { table, first, dt }: Profile,
  reflection: View['reflection'],
  lambdas: Complex[],
  poly: PolyKernels,
): Kernel {
  const count = table.values.re.length;
  const from = table.centre - ((count >> 1) + 0.5) * table.step;
  const width = count * table.step;
  const longer = -Math.log(FAINT) / (2 * lambdas[lambdas.length - 1].im);
  const points = Math.min(LIMITS.samples / 4, count + Math.ceil((longer * width) / Math.PI));
  const { centre, step, xi } = cellPoints({ from, to: from + width }, points);
  return kernelOf({ centre, step, values: reflection(xi) }, first * dt, poly);
}
