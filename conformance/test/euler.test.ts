/** The crudest scheme keeps no invariant exactly, yet is right, so the runner must accept it. */
import { forwardFamily, runConformance, type ForwardSolver } from '@nft/conformance';
import { complexArray } from '@nft/core';
import { cis, complex, mul, setAt } from '@nft/core/internal';
import { expect, test } from 'vitest';

const solve: ForwardSolver['solve'] = ({ q: { re, im }, t0, dt }, { kappa, xi }) => {
  const [a, b] = [complexArray(xi.length), complexArray(xi.length)];
  const duration = re.length * dt;
  xi.forEach((x, k) => {
    let [uRe, uIm, vRe, vIm] = [1, 0, 0, 0];
    for (let n = 0; n < re.length; n++) {
      const duRe = x * uIm + re[n] * vRe - im[n] * vIm;
      const duIm = -x * uRe + re[n] * vIm + im[n] * vRe;
      const dvRe = -x * vIm - kappa * (re[n] * uRe + im[n] * uIm);
      const dvIm = x * vRe - kappa * (re[n] * uIm - im[n] * uRe);
      uRe += dt * duRe;
      uIm += dt * duIm;
      vRe += dt * dvRe;
      vIm += dt * dvIm;
    }
    setAt(a, k, mul(complex(uRe, uIm), cis(x * duration)));
    setAt(b, k, mul(complex(vRe, vIm), cis(-x * (2 * t0 - dt + duration))));
  });
  return { continuous: { a, b } };
};

const euler: ForwardSolver = { order: 1, only: 'continuous', silent: true, solve };

test('Euler’s method conforms, with order 1', () => {
  const filter = /order\/focusing|unimodular/;
  expect(runConformance(forwardFamily, euler, { filter }).summary).toBe('2 of 2 checks passed');
});
