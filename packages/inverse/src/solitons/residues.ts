/** Residues of b/a, and the tails of the signal that follow from them. */
import type { Complex } from '@nft/core';
import { abs, add, complex, conj, distance, div, log, mul, scale, sub } from '@nft/core/internal';
import type { Soliton } from './solitons.js';

/** ln a₀(λ), where a = a₀ Π (λ − λₖ)/(λ − λₖ*). Without radiation a₀ is 1. */
export type LogSeedA = (lambda: Complex) => Complex;

export interface Zero {
  lambda: Complex;
  order: number;
}

/** ln of a(ξ)/(ξ − λ)^m at a zero λ of order m: ln a′(λ), for a simple one. */
export function logLeadingTerm(
  lambda: Complex,
  zeros: readonly Zero[],
  logSeedA?: LogSeedA,
): Complex {
  const factors: Complex[] = [];
  for (const zero of zeros) {
    const above = distance(lambda, zero.lambda) === 0 ? complex(1) : sub(lambda, zero.lambda);
    const factor = div(above, sub(lambda, conj(zero.lambda)));
    for (let m = 0; m < zero.order; m++) factors.push(factor);
  }
  return add(logProduct(factors), logSeedA?.(lambda) ?? complex(0));
}

/** Multiplies as long as the range allows, since a sum of many logarithms loses digits. */
export function logProduct(factors: readonly Complex[]): Complex {
  let product = complex(1);
  let growth = 0;
  for (const factor of factors) {
    product = mul(product, factor);
    const size = abs(product);
    if (size > 1e-50 && size < 1e50) continue;
    growth += Math.log(size);
    product = scale(product, 1 / size);
  }
  return add(log(product), complex(growth));
}

function zerosOf(solitons: readonly Soliton[]): Zero[] {
  return solitons.map(({ lambda, slope }) => ({ lambda, order: slope ? 2 : 1 }));
}

/** The largest Π |λₖ − λⱼ*| / |λₖ − λⱼ| over j ≠ k. Errors in the Jost solutions grow by about this. */
export function crowding(solitons: readonly Soliton[]): number {
  const zeros = zerosOf(solitons);
  return zeros.reduce((most, { lambda, order }) => {
    const logOwn = order * Math.log(2 * lambda.im);
    return Math.max(most, Math.exp(-logLeadingTerm(lambda, zeros).re - logOwn));
  }, 1);
}

/** ln of b(λ)/a′(λ), for a simple one of `solitons`. */
export function logResidueOf(
  soliton: Soliton,
  solitons: readonly Soliton[],
  logSeedA?: LogSeedA,
): Complex {
  return sub(soliton.logNorming, logLeadingTerm(soliton.lambda, zerosOf(solitons), logSeedA));
}

/**
 * The times outside which the solitons' tails add up to less than `threshold`; [∞, −∞] if there are
 * none. On the right, each tail is twice the residue of (b/a) e^{2iλt}. On the left it is that of the
 * mirrored signal, which has the same a and the constants 1/b.
 */
export function solitonExtent(
  solitons: readonly Soliton[],
  threshold: number,
  logSeedA?: LogSeedA,
): [number, number] {
  const zeros = zerosOf(solitons);
  const extent: [number, number] = [Infinity, -Infinity];
  for (const { lambda, logNorming, slope } of solitons) {
    const share = Math.max(Math.min(threshold, lambda.im) / solitons.length, Number.MIN_VALUE);
    const fall = Math.LN2 - Math.log(share) - logLeadingTerm(lambda, zeros, logSeedA).re;
    const centre = logNorming.re / (2 * lambda.im);
    let reach = fall / (2 * lambda.im);
    if (slope) {
      // A double pole brings the factor b′/b + 2it − (ln of the leading term)′.
      const rate = abs(add(slope, complex(0, 2 * centre))) + steepness(lambda, zeros, logSeedA);
      for (let pass = 0; pass < 4; pass++) {
        reach = (fall + Math.log(rate + 2 * Math.abs(reach))) / (2 * lambda.im);
      }
    }
    extent[0] = Math.min(extent[0], centre - reach);
    extent[1] = Math.max(extent[1], centre + reach);
  }
  return extent;
}

/** A bound on the derivative of `logLeadingTerm`. */
function steepness(lambda: Complex, zeros: readonly Zero[], logSeedA?: LogSeedA): number {
  let sum = 0;
  for (const zero of zeros) {
    sum += (2 * zero.order) / (distance(lambda, zero.lambda) || 2 * lambda.im);
  }
  if (!logSeedA) return sum;
  const step = lambda.im / 8;
  const rise = (shift: Complex): number => logSeedA(add(lambda, shift)).re - logSeedA(lambda).re;
  return sum + (2 * Math.hypot(rise(complex(step)), rise(complex(0, step)))) / step;
}
