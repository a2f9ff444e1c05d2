/** Gives a method without an error estimate one, by comparing it with the default method. */
import { NftError, type ComplexArray, type ContinuousSpectrum } from '@nft/core';
import { abs, at, complex, complexArray, distance, div, setAt } from '@nft/core/internal';

function isComplete(values: ComplexArray | undefined, count: number): values is ComplexArray {
  return [values?.re, values?.im].every(
    (plane) => plane instanceof Float64Array && plane.length === count,
  );
}

export function judgedAgainst(
  reference: ContinuousSpectrum,
  result: { a: ComplexArray; b: ComplexArray } | undefined,
  name: string,
): ContinuousSpectrum {
  const { xi } = reference;
  const [a, b] = [result?.a, result?.b];
  if (!isComplete(a, xi.length) || !isComplete(b, xi.length)) {
    throw new NftError(
      'invalid-option',
      `The method ${name} must return a and b, each as Float64Arrays re and im of ${xi.length} values.`,
    );
  }
  const reflection = complexArray(xi.length);
  xi.forEach((x, k) => {
    const divisor = abs(at(a, k)) < 1e-150 ? complex(1e-150) : at(a, k);
    setAt(reflection, k, div(at(b, k), divisor));
    if (!Number.isFinite(abs(divisor) + abs(at(reflection, k)))) {
      throw new NftError(
        'limit-exceeded',
        `The method ${name} gives no finite a and b at ξ = ${x}. Use the default method, which rescales them.`,
      );
    }
  });
  const gap = (values: ComplexArray, exact: ComplexArray): number =>
    xi.reduce((most, _, k) => {
      const right = at(exact, k);
      return Math.max(most, distance(at(values, k), right) / Math.max(1, abs(right)));
    }, 0);
  // A gap is relative to the reference, whose size is itself only known to its error.
  const estimate = (measured: number, error: number): number =>
    Math.min(measured * (1 + error) + error, Number.MAX_VALUE);
  return {
    xi,
    a,
    b,
    reflection,
    errorEstimate: estimate(
      Math.max(gap(a, reference.a), gap(b, reference.b)),
      reference.errorEstimate,
    ),
    reflectionErrorEstimate: estimate(
      gap(reflection, reference.reflection),
      reference.reflectionErrorEstimate,
    ),
  };
}
