/** Problems that one term of the equation decides, and on which such solvers commonly go wrong. */
import { signalFromFunction, type Complex, type Sampling } from '@nft/core';
import { cis, complex, div, exp, scale, sqrt } from '@nft/core/internal';
import { sampled } from '../inverse/problem.js';
import { answerFaults, errorOf, valueFaults } from '../inverse/verdict.js';
import type { Check, Fault } from '../runner.js';
import { TRUNCATION } from './case-checks.js';
import { accepts, ask, TOLERANCE, type Problem, type PropagateSolver } from './solver.js';

interface ClosedForm extends Sampling {
  name: string;
  problem: Problem;
  q: (t: number, z: number) => Complex;
  /** The shares of the field in two polarisations. */
  shares?: [number, number];
}

const FORMS: ClosedForm[] = [
  {
    // Fails if the window's length or the frequencies are off by one sample.
    name: 'fault/plane-wave',
    window: [-Math.PI / 16, 2 * Math.PI - Math.PI / 16],
    samples: 16,
    problem: { distance: 1 },
    q: (t, z) => cis(t + z),
  },
  {
    // T₀ = 10 ps, β₂ = −20 ps²/km and γ = 0: √2 wider after 5 km. Fails if the solver normalises by γ.
    name: 'fault/dispersion-alone',
    window: [-128, 128],
    samples: 128,
    problem: { distance: 5, dispersion: 10, nonlinearity: 0 },
    q: (t, z) => {
      const spread = complex(1, z / 5);
      return div(exp(div(complex((-t * t) / 200), spread)), sqrt(spread));
    },
  },
  {
    // γ = 1/(W km) and β₂ = 0: 100 W gain 100 rad in 1 km. Fails if the phase is stepped like a polynomial.
    name: 'fault/nonlinearity-alone',
    window: [0, 1],
    samples: 8,
    problem: { distance: 1, dispersion: 0, nonlinearity: 1 },
    q: (_, z) => scale(cis(100 * z), 10),
  },
  {
    name: 'term/loss',
    window: [0, 2 * Math.PI],
    samples: 15,
    problem: { distance: 2, nonlinearity: -2, loss: 0.5 },
    q: (t, z) => scale(cis(t - z + 4 * Math.expm1(-z / 2)), Math.exp(-z / 4)),
  },
  {
    name: 'term/third-order-dispersion',
    window: [0, 2 * Math.PI],
    samples: 15,
    problem: { distance: 1, nonlinearity: -2, thirdOrderDispersion: 0.1 },
    q: (t, z) => cis(2 * t - (4 + 0.8 + 2) * z),
  },
  {
    name: 'term/manakov',
    window: [0, 2 * Math.PI],
    samples: 15,
    problem: { distance: 1, nonlinearity: -2, equation: 'manakov' },
    q: (t, z) => cis(t - 3 * z),
    shares: [0.6, 0.8],
  },
];

/** A solver with an order must come this close with one of these numbers of steps, if its order allows. */
const CLOSE = 1e-6;
const STEPS = [256, 4096, 65_536];

export function closedFormChecks(solver: PropagateSolver): Check[] {
  return FORMS.filter(({ problem }) => accepts(solver, problem)).map((form) => ({
    name: form.name,
    run: () => formFaults(solver, form),
  }));
}

function formFaults(solver: PropagateSolver, form: ClosedForm): Fault[] {
  const { problem, shares: [first, second] = [1] } = form;
  const part = (share: number, z: number) => (t: number) => scale(form.q(t, z), share);
  const signal = {
    ...signalFromFunction(part(first, 0), form),
    ...(second && { q2: signalFromFunction(part(second, 0), form).q }),
  };
  const expected = sampled(part(first, problem.distance), form);
  const attempt = (options: { steps?: number; tolerance: number }): Fault[] => {
    const { q2, errorEstimate, ...rest } = ask(solver, signal, { ...problem, ...options });
    // The estimate is over the peak of both polarisations.
    const answer = { ...rest, errorEstimate: errorEstimate && errorEstimate / first };
    const allowed = options.tolerance / first;
    const faults = options.steps
      ? valueFaults(answer, expected, allowed, TRUNCATION)
      : answerFaults(answer, expected, allowed, { uncertainty: TRUNCATION });
    if (!second || !q2) return faults;
    if (errorOf(q2, sampled(part(second, problem.distance), form)) <= allowed) return faults;
    return [...faults, { kind: 'wrong-value', message: 'The second polarisation is wrong.' }];
  };
  if (solver.order === null) return attempt({ tolerance: TOLERANCE });
  // Where the terms do not commute, their rates times the distance are at most 4.
  const tolerance = Math.max(CLOSE, (4 / Math.max(...STEPS)) ** solver.order);
  let faults: Fault[] = [];
  for (const steps of STEPS) {
    faults = attempt({ steps, tolerance });
    if (!faults.some(({ kind }) => kind === 'wrong-value')) break;
  }
  return faults;
}
