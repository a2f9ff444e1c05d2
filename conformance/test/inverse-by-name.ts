/** What the tests of the named inverse methods share. */
import { signalFromFunction } from '@nft/core';
import { abs, at, distance } from '@nft/core/internal';
import { inverse, inverseMethods } from '@nft/inverse';
import { expect } from 'vitest';
import { INVERSE_CASES } from '../src/inverse/case.js';
import { spectrumOf } from '../src/inverse/case-problem.js';
import { sechSpectrum } from '../src/inverse/sech-spectrum.js';
import { chirpedSech } from '../src/signals/chirped-sech.js';

export const methodNamed = (name) => inverseMethods.find((method) => method.name === name);

/** A spectrum, and its exact samples on any grid. */
export function sechProblem(pulse, given = 'b') {
  const exact = (sampling) => signalFromFunction(chirpedSech(pulse).q, sampling).q;
  return { spectrum: sechSpectrum(pulse, given), exact };
}

export function solitonProblem(boundStates) {
  return { spectrum: { boundStates }, exact: (sampling) => inverse({ boundStates }, sampling).q };
}

export const publishedSpectrum = (id) => spectrumOf(INVERSE_CASES.find((data) => data.id === id));

/** The largest error over the peak, and the relative error in the L² norm. */
export function gaps(q, exact) {
  let [worst, peak, squares, energy] = [0, 0, 0, 0];
  for (let n = 0; n < exact.re.length; n++) {
    const [gap, size] = [distance(at(q, n), at(exact, n)), abs(at(exact, n))];
    [worst, peak] = [Math.max(worst, gap), Math.max(peak, size)];
    [squares, energy] = [squares + gap ** 2, energy + size ** 2];
  }
  return { max: worst / peak, l2: Math.sqrt(squares / energy) };
}

export function errors({ spectrum, exact }, method, window, samples) {
  return gaps(inverse(spectrum, { method, window, samples }).q, exact({ window, samples }));
}

/** A figure of two digits is within 5% of its value. */
export function expectFigure(value, figure) {
  expect(Math.abs(value / figure - 1), `${value} should be ${figure}`).toBeLessThan(0.05);
}

/** The next term of the error may move the slope by a tenth. */
export function expectOrder(problem, method, window, samples, order = 2) {
  const [coarse, fine] = [1, 2].map((m) => errors(problem, method, window, m * samples).l2);
  expect(Math.abs(Math.log2(coarse / fine) - order), `${coarse}, then ${fine}`).toBeLessThan(0.1);
}
