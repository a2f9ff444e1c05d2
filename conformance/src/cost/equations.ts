/** The studies of propagation and of eigenvalues. Their methods choose their own sizes from the tolerance. */
import { signalFromFunction, type Complex } from '@nft/core';
import { add, cis, complex, div, mul, scale } from '@nft/core/internal';
import { propagate, propagationMethods, type PropagationMethod } from '@nft/nlse';
import { eigenMethods, eigenvalues, type EigenMethod } from '@nft/sturm-liouville';
import { problemOf } from '../eigen/case-problem.js';
import { EIGEN_CASES } from '../eigen/case.js';
import { signalError } from './errors.js';
import type { CostStudy } from './study.js';

/** The solution of i q_z + q_tt + 2|q|²q = 0 that starts as 2 sech t. */
function secondOrderSoliton(t: number, z: number): Complex {
  const above = add(complex(Math.cosh(3 * t)), scale(cis(8 * z), 3 * Math.cosh(t)));
  const below = Math.cosh(4 * t) + 4 * Math.cosh(2 * t) + 3 * Math.cos(8 * z);
  return div(mul(cis(z), above), complex(below / 4));
}

export const propagationStudy: CostStudy<PropagationMethod> = {
  family: 'propagate',
  problem:
    'The problem: 2 sech t with 1024 samples on [−30, 30], over a distance of 0.785, against the closed form. The error is that of the worst sample, over the peak. Each method is given the error as its tolerance and at most 20000 steps; the whole call is timed.',
  methods: propagationMethods,
  error(method, { tolerance }, timed) {
    const distance = 0.785;
    const [start, end] = [0, distance].map((z) =>
      signalFromFunction((t) => secondOrderSoliton(t, z), { window: [-30, 30], samples: 1024 }),
    );
    const options = { method: method.name, distance, tolerance, maxSteps: 20000 };
    return signalError(timed(() => propagate(start, options)).q, end.q);
  },
};

function eigenvalueStudy(family: string, equation: string, id: string): CostStudy<EigenMethod> {
  return {
    family,
    problem: `The problem: the eigenvalues 0 to 3 of ${equation}. The error is relative. Each method is given it as its tolerance; the whole call is timed.`,
    methods: eigenMethods,
    error(method, { tolerance }, timed) {
      const [data] = EIGEN_CASES.filter((each) => each.id === id);
      const index = [0, 1, 2, 3];
      const options = { method: method.name, index, tolerance };
      const found = timed(() => eigenvalues(problemOf(data), options)).eigenvalues;
      if (found.length < index.length) return Infinity;
      const errors = found.map(({ value }, k) => Math.abs(value / Number(data.eigenvalues[k]) - 1));
      return Math.max(...errors);
    },
  };
}

export const eigenStudy: CostStudy<EigenMethod> = eigenvalueStudy(
  'eigen',
  '−y″ + (x⁴ + 2x²)y = λy on the whole line',
  'thesis-quartic-wkb',
);

export const intervalStudy: CostStudy<EigenMethod> = eigenvalueStudy(
  'eigen-interval',
  '−y″ + y cos²x = λy with y(0) = y(π) = 0',
  'eggert-mathieu',
);
