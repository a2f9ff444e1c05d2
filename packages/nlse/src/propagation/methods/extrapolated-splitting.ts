import { NftError, type ComplexArray } from '@nft/core';
import { complexArray, extrapolationWeights } from '@nft/core/internal';
import { fft, inverseFft } from '@nft/poly';
import { divided, modeAt, modulusAt, relativeGap, type Fields } from '../fields.js';
import type { PropagationMethod, PropagationProblem } from './method.js';

const COUNTS = [1, 2, 3, 4];

function turn({ re, im }: ComplexArray, angle: (n: number) => number, size: number): ComplexArray {
  const turned = complexArray(re.length);
  for (let n = 0; n < re.length; n++) {
    const [cos, sin] = [size * Math.cos(angle(n)), size * Math.sin(angle(n))];
    turned.re[n] = cos * re[n] - sin * im[n];
    turned.im[n] = cos * im[n] + sin * re[n];
  }
  return turned;
}

function strang(fields: Fields, h: number, problem: PropagationProblem): Fields {
  const count = fields[0].re.length;
  const kick = (now: Fields): Fields =>
    now.map((q) => turn(q, (n) => (problem.nonlinearity * modulusAt(now, n) ** 2 * h) / 2, 1));
  const phase = (index: number): number => {
    const omega = (2 * Math.PI * modeAt(index, count)) / (count * problem.dt);
    return -h * omega * omega * (problem.dispersion + problem.thirdOrderDispersion * omega);
  };
  const size = Math.exp((-problem.loss * h) / 2);
  return kick(kick(fields).map((q) => inverseFft(turn(fft(q), phase, size))));
}

function run(problem: PropagationProblem, steps: number): ComplexArray[][] {
  const weights = extrapolationWeights(COUNTS.map((k) => 1 / k));
  let fields = divided(problem.fields, 1);
  return problem.distances.map((distance, stop) => {
    const h = (distance - (problem.distances[stop - 1] ?? 0)) / steps;
    for (let step = 0; step < steps; step++) {
      const sum = fields.map(({ re }) => complexArray(re.length));
      COUNTS.forEach((k, row) => {
        let product: Fields = fields;
        for (let j = 0; j < k; j++) product = strang(product, h / k, problem);
        product.forEach(({ re, im }, p) => {
          re.forEach((x, n) => (sum[p].re[n] += weights[row] * x));
          im.forEach((x, n) => (sum[p].im[n] += weights[row] * x));
        });
      });
      fields = sum;
    }
    return fields;
  });
}

export const extrapolatedSplitting: PropagationMethod = {
  name: 'extrapolated-splitting',
  order: null,
  source: 'S. A. Chin, Celest. Mech. Dyn. Astron. 106 (2010) 391, with step control',
  solve(problem) {
    if (problem.coefficient !== 0 || problem.pruning) {
      throw new NftError('invalid-option', 'This method takes neither coefficient nor pruning.');
    }
    let coarse = run(problem, 2);
    for (let steps = 4; ; steps *= 2) {
      const fields = run(problem, steps);
      const errorEstimate = Math.max(...fields.map((q, stop) => relativeGap(coarse[stop], q)));
      if (errorEstimate <= problem.tolerance || steps >= 2048) {
        return { fields, errorEstimate, warnings: [], steps };
      }
      coarse = fields;
    }
  },
};
