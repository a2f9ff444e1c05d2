/** The two uses of the pencil: a size that the user chose, and ends that are not self-adjoint. */
import { NftError } from '@nft/core';
import { abs, dd, distance, rounded } from '@nft/core/internal';
import type { EigenfunctionAt, EigenRequest } from '../../methods/method.js';
import { dot, times } from '../arithmetic.js';
import { extendedSource, type Equation } from '../equation.js';
import type { Answer } from '../answer.js';
import { partition } from '../piecewise/pieces.js';
import { PencilSpectrum, type PencilPair } from './spectrum.js';

/** QZ and each refinement cost N³. */
const LARGEST_SIZE = 400;

/** Each eigenvalue needs about two more terms. */
const HIGHEST_INDEX = 60;

/** Two sizes that differ by more than this may both be spurious. */
const AGREEMENT = 1e-4;

/**
 * The paper's method at one N. An eigenvalue's error is its distance from the `reference`, which is far
 * more accurate, or comes from another N.
 */
export function atSize(
  equation: Equation,
  { extended }: EigenRequest,
  size: number,
  reference: (index: number) => Answer | undefined,
): (index: number) => Answer | undefined {
  if (size < equation.order || size > LARGEST_SIZE) {
    throw new NftError(
      size > LARGEST_SIZE ? 'limit-exceeded' : 'invalid-option',
      `size is ${size}, but the method chebyshev takes ${equation.order} to ${LARGEST_SIZE} for this problem. Choose one of those, or leave size out.`,
    );
  }
  const spectrum = new PencilSpectrum(equation, extendedSource(equation, extended), size);
  const real = spectrum.values.filter((value) => spectrum.isReal(value));
  return (index) => {
    const truth = index < real.length ? reference(index) : undefined;
    if (!truth) return undefined;
    const functions = (): EigenfunctionAt[] =>
      [index - 1, index, index + 1].flatMap((n) => {
        const other = n < 0 ? undefined : reference(n);
        const isSame =
          other && Math.abs(dd.sub(other.value, truth.value).hi) <= other.error + truth.error;
        return isSame ? [other.eigenfunction] : [];
      });
    return compared(equation, spectrum.pair(real, index), truth, functions);
  };
}

/**
 * Without self-adjoint ends no angle counts the eigenvalues. They are those on which two sizes agree, and
 * the sizes grow until they agree to the tolerance.
 */
export function byAgreement(
  equation: Equation,
  { extended, tolerance }: EigenRequest,
): (index: number) => Answer | undefined {
  const [shortest] = partition(equation, 1e-17)
    .pieces.filter(({ from, to }) => to - from < 1e-4 * equation.length)
    .sort((x, y) => x.to - x.from - (y.to - y.from));
  const edge = equation.problem.breakpoints.at(0) ?? shortest?.from;
  if (edge !== undefined) {
    throw new NftError(
      'invalid-problem',
      `The ends are not self-adjoint, which needs smooth coefficients, but one has a jump or a kink near x = ${rounded(edge, 6)}. Check the signs of the conditions, and state a free end as moment = shear = 0.`,
    );
  }
  const source = extendedSource(equation, extended);
  const spectra: PencilSpectrum[] = [];
  const sizes = [24, 36, 54, 80, 120, 180, 240];

  const pairAt = (level: number, index: number): PencilPair | undefined => {
    const lowest = (n: number): PencilSpectrum['values'] => {
      const { values } = (spectra[n] ??= new PencilSpectrum(equation, source, sizes[n]));
      // The upper part of a pencil's spectrum is spurious, and may lie anywhere in the plane.
      const limit = values.map(abs).sort((x, y) => x - y)[values.length >> 1];
      return values.filter((value) => abs(value) <= limit);
    };
    const values = lowest(level);
    if (index >= values.length) return undefined;
    const complex = values.slice(0, index + 1).find((value) => !spectra[level].isReal(value));
    if (!complex) return spectra[level].pair(values, index);
    const other = lowest(level === 0 ? 1 : level - 1);
    if (!other.some((value) => distance(value, complex) < 0.01 * Math.abs(complex.im)))
      return undefined;
    throw new NftError(
      'invalid-problem',
      `The ends are not self-adjoint, and the eigenvalue ${rounded(complex.re, 6)} ± ${rounded(Math.abs(complex.im), 6)}i is not real. Check the signs of the conditions; under a follower load, this is flutter.`,
    );
  };

  return (index) => {
    if (index > HIGHEST_INDEX) return undefined;
    let best: Answer | undefined;
    let coarse: PencilPair | undefined;
    for (
      let level = sizes.findIndex((size) => size > 2 * index + 12);
      level < sizes.length;
      level++
    ) {
      const [rough, fine] = [coarse, pairAt(level, index)];
      coarse = fine;
      if (!rough || !fine) continue;
      const size = Math.max(Math.abs(fine.value.hi), spectra[level].scale);
      const error = (source.isExact ? 1e-30 : 1e-14) * size;
      const eigenfunction: EigenfunctionAt = (x) => ({ ...rough.at(x), errorEstimate: 1e-13 });
      const answer = compared(equation, fine, { value: rough.value, error }, () => [eigenfunction]);
      if (answer.error > AGREEMENT * size) continue;
      if (Math.abs(answer.value.hi) < error) answer.value = dd.ZERO;
      if (!best || answer.error < best.error) best = answer;
      if (best.error <= Math.max(2 * error, tolerance * Math.max(1, Math.abs(best.value.hi))))
        break;
    }
    return best;
  };
}

/** `functions` span the eigenspace of the truth. */
function compared(
  { problem, length }: Equation,
  { value, at }: PencilPair,
  truth: Pick<Answer, 'value' | 'error'>,
  functions: () => EigenfunctionAt[],
): Answer {
  const eigenfunction: EigenfunctionAt = (x) => {
    const count = 2 * LARGEST_SIZE;
    const grid = Float64Array.from(
      times(count + 1, (n) => problem.domain[0] + (length * n) / count),
    );
    const own = [...at(grid).y];
    const others = functions().map((f) => f(grid));
    const less = (f: number[], g: number[]): number[] => {
      const part = dot(f, g) / dot(g, g);
      const factor = others.length === 1 ? Math.sign(part) : part;
      return f.map((entry, n) => entry - factor * g[n]);
    };
    const basis: number[][] = [];
    for (const { y } of others) basis.push(basis.reduce(less, [...y]));
    const [miss, peak] = [basis.reduce(less, own), own].map((f) => Math.max(...f.map(Math.abs)));
    const doubt = Math.max(...others.map((other) => other.errorEstimate));
    return { ...at(x), errorEstimate: (2 * miss) / peak + doubt };
  };
  return { value, error: Math.abs(dd.sub(value, truth.value).hi) + truth.error, eigenfunction };
}
