/** Laws that tie the spectra of two problems together. They need no reference. */
import { rounded } from '@nft/core/internal';
import type { End, SturmLiouvilleProblem } from '@nft/sturm-liouville';
import fc from 'fast-check';
import { between, forAll } from '../property.js';
import type { Check, Fault } from '../runner.js';
import { amplitudes, cosineSeries } from './random-problems.js';
import { accepts, ask, withinReach, type EigenAnswer, type EigenSolver } from './solver.js';
import { answerFaults, asExpected, DEFAULT_TOLERANCE, firstIndices } from './verdict.js';

const RUNS = 2;
const QUESTION = { index: firstIndices(6), tolerance: DEFAULT_TOLERANCE };

const draws = fc.record({
  q: amplitudes,
  p: between(-0.6, 0.6),
  w: between(-0.5, 0.5),
  c: between(0.2, 0.8),
});

interface Draw {
  q: number[];
  p: number;
  w: number;
  /** The parameter of a law. */
  c: number;
}

/** The coefficients of a problem on [0, π], with any formula for x. */
function coefficients({ p, q, w }: Draw, x: string = 'x'): Record<'p' | 'q' | 'w', string> {
  return {
    p: `(1+(${p})*sin(${x}))`,
    q: `(${cosineSeries(q, x)})`,
    w: `exp((${w})*(${x}))`,
  };
}

function base(draw: Draw, left: End = 'dirichlet', right: End = left): SturmLiouvilleProblem {
  return { ...coefficients(draw), domain: [0, 'pi'], left, right };
}

/** The changed problem has the eigenvalues factor · λ + shift. */
type Law = (draw: Draw) => {
  before?: SturmLiouvilleProblem;
  change: Partial<SturmLiouvilleProblem>;
  factor?: number;
  shift?: number;
};

const LAWS: Record<string, Law> = {
  shift(draw) {
    const { q, w } = coefficients(draw);
    return { change: { q: `${q}-${100 * draw.c}*${w}` }, shift: -100 * draw.c };
  },
  'weight-scaling'(draw) {
    const factor = 1e6 * draw.c;
    return { change: { w: `${coefficients(draw).w}/${factor}` }, factor };
  },
  'length-scaling'(draw) {
    const s = 100 * draw.c;
    const { p, q, w } = coefficients(draw, `${s}*x`);
    return { change: { p, q: `${s}^2*${q}`, w, domain: [0, `pi/${s}`] }, factor: s * s };
  },
  translation(draw) {
    const a = 20 * draw.c;
    return { change: { ...coefficients(draw, `x-${a}`), domain: [a, `${a}+pi`] } };
  },
  mirror(draw) {
    return {
      before: base(draw, { y: draw.c, py: 1 }, 'dirichlet'),
      change: { ...coefficients(draw, 'pi-x'), left: 'dirichlet', right: { y: -draw.c, py: 1 } },
    };
  },
  // Under x → φ(x), p is divided by φ′, and q and w are multiplied by it.
  'change-of-variable'(draw) {
    const { p, q, w } = coefficients(draw, `x+${draw.c}*sin(x)`);
    const slope = `(1+${draw.c}*cos(x))`;
    return { change: { p: `${p}/${slope}`, q: `${q}*${slope}`, w: `${w}*${slope}` } };
  },
};

export function invariantChecks(solver: EigenSolver): Check[] {
  if (!accepts(solver, { domain: [0, 1] })) return [];
  const check = (name: string, judge: (draw: Draw) => Fault[]): Check => ({
    name: `invariant/${name}`,
    run: () => forAll(draws, RUNS, (draw) => withinReach(() => judge(draw))),
  });
  return [
    ...Object.entries(LAWS).map(([name, law]) =>
      check(name, (draw) => lawFaults(solver, law, draw)),
    ),
    check('interlacing', (draw) => interlacingFaults(solver, draw)),
  ];
}

function lawFaults(solver: EigenSolver, law: Law, draw: Draw): Fault[] {
  const { before = base(draw), change, factor = 1, shift = 0 } = law(draw);
  const expected = asExpected(ask(solver, before, QUESTION), DEFAULT_TOLERANCE).map(
    ({ index, value, uncertainty }) => ({
      index,
      value: factor * value + shift,
      uncertainty: factor * uncertainty,
    }),
  );
  if (expected.length < QUESTION.index.length) return incomplete(solver);
  return answerFaults(solver, ask(solver, { ...before, ...change }, QUESTION), expected, QUESTION);
}

/**
 * Changing the condition at one end is a perturbation of rank one, so the spectra alternate. Freeing
 * an end lowers them: Nₙ ≤ Mₙ ≤ Nₙ₊₁ and Mₙ ≤ Dₙ ≤ Mₙ₊₁, where M has one end of each kind.
 */
function interlacingFaults(solver: EigenSolver, draw: Draw): Fault[] {
  const [neumann, mixed, dirichlet] = [
    base(draw, 'neumann'),
    base(draw, 'dirichlet', 'neumann'),
    base(draw, 'dirichlet'),
  ].map((problem) => ask(solver, problem, QUESTION));
  const alternate = (freer: EigenAnswer, tighter: EigenAnswer): Fault[] => {
    const [low, high] = [freer, tighter].map((answer) => asExpected(answer, DEFAULT_TOLERANCE));
    if (Math.min(low.length, high.length) < QUESTION.index.length) return incomplete(solver);
    const chain = low.flatMap((entry, n) => [entry, high[n]]);
    return chain.slice(1).flatMap((next, n): Fault[] => {
      const { index, value, uncertainty } = chain[n];
      if (value - uncertainty <= next.value + next.uncertainty) return [];
      const message = `Eigenvalue ${index}, ${rounded(value, 10)}, must lie below ${rounded(next.value, 10)}, which is eigenvalue ${next.index} with another condition at one end.`;
      return [{ kind: 'wrong-value', message }];
    });
  };
  return [...alternate(neumann, mixed), ...alternate(mixed, dirichlet)];
}

function incomplete({ partial }: EigenSolver): Fault[] {
  const message = 'A regular problem has an eigenvalue for every index, but some are missing.';
  return partial ? [] : [{ kind: 'missing-eigenvalue', message }];
}
