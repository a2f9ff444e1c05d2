/** Laws that tie a random problem of a new kind to a classical one, to a closed form, or to another of its kind. */
import { complex, mul } from '@nft/core/internal';
import type { AnyEigenproblem, End, GeneralProblem } from '@nft/sturm-liouville';
import fc from 'fast-check';
import { between, forAll } from '../../property.js';
import type { Check, Fault } from '../../runner.js';
import { amplitudes, cosineSeries } from '../random-problems.js';
import { firstIndices } from '../verdict.js';
import { ask, errorOf, unless, valueFaults } from './solver.js';
import type { GeneralEigenAnswer, GeneralEigenSolver } from './solver.js';

const RUNS = 2;
const index = firstIndices(5);
const domain = [0, 'pi'] as const;

const draws = fc.record({
  q: amplitudes.map((own) => `(${cosineSeries(own, 'x')})`),
  p: between(-0.6, 0.6).map((own) => `(1+(${own})*sin(x))`),
  w: between(-0.5, 0.5).map((own) => `exp((${own})*x)`),
  c: between(0.2, 0.8),
  end: fc.constantFrom<End>('dirichlet', 'neumann', { y: 2, py: 1 }),
});

interface Draw {
  q: string;
  p: string;
  w: string;
  /** The parameter of a law. */
  c: number;
  end: End;
}

type Solve = (
  problem: AnyEigenproblem,
  more?: { rank?: number; enclosure?: number },
) => GeneralEigenAnswer;

type Law = (draw: Draw, solve: Solve) => Fault[];

/** As a general problem, a classical one keeps its eigenvalues. */
function agreement(cyclic?: End): Law {
  return ({ p, q, w, end }, solve) => {
    const problem = { p, q, w, domain, left: cyclic ?? end, right: cyclic };
    return valueFaults(solve({ ...problem, interfaces: [] }), solve(problem).eigenvalues);
  };
}

const LAWS: Record<string, Law> = {
  'agreement/separated': agreement(),
  'agreement/periodic': agreement('periodic'),
  'agreement/antiperiodic': agreement('antiperiodic'),

  // Right of the interface, y/c solves the equation with p, q and w times c².
  'interface/rescaled': ({ p, q, w, c, end }, solve) => {
    const matrix = [
      [c, 0],
      [0, 1 / c],
    ];
    const scaled = (own: string): string => `${own}*(1+(${c}^2-1)*step(x-1))`;
    const classical = solve({ p: scaled(p), q: scaled(q), w: scaled(w), domain, left: end });
    const interfaces = [{ at: 1, matrix }];
    return valueFaults(solve({ p, q, w, domain, left: end, interfaces }), classical.eigenvalues);
  },

  // A jump of y by p y′ times c is a layer of length c in which q and w vanish.
  'interface/layer': ({ q, c, end }, solve) => {
    const outside = `(1-step(x-1)*step(1+${c}-x))`;
    const moved = `${q.replace(/\bx\b/g, `(x-${c}*step(x-1))`)}*${outside}`;
    const classical = solve({ q: moved, w: outside, domain: [0, `pi+${c}`], left: end });
    const interfaces = [
      {
        at: 1,
        matrix: [
          [1, c],
          [0, 1],
        ],
      },
    ];
    return valueFaults(solve({ q, domain, left: end, interfaces }), classical.eigenvalues);
  },

  // y(0) = 0 and y′(0) = c y′(π) give cos κπ = 1/c.
  'boundary/closed-form': ({ c }, solve) => {
    const height = Math.acosh(1 / c) / Math.PI;
    const roots = [2, 4].flatMap((n) => [complex(n, -height), complex(n, height)]);
    const values = [-(height ** 2), ...roots.map((root) => mul(root, root))];
    const boundary = [
      [1, 0, 0, 0],
      [0, 1, 0, -c],
    ];
    return valueFaults(
      solve({ domain, boundary }),
      values.map((value) => ({ value })),
    );
  },

  // A real problem and its adjoint have the same eigenvalues.
  'boundary/adjoint': ({ p, q, w, c }, solve) => {
    const problem = (...boundary: number[][]): GeneralProblem => ({ p, q, w, domain, boundary });
    const adjoint = solve(problem([0, 0, 0, 1], [2 * c, 0, -1, 0]));
    return valueFaults(solve(problem([1, 0, 0, 0], [0, 1, 0, -2 * c])), adjoint.eigenvalues);
  },

  // A constant rotation of two independent equations.
  'matrix/rotated': ({ p, q, w, c, end }, solve) => {
    const rest = { p, w, domain, left: end };
    const both = [q, 'x'].flatMap((own) => solve({ ...rest, q: own }).eigenvalues);
    both.sort((one, other) => Number(one.value) - Number(other.value));
    const across = `sqrt(${c}*(1-${c}))*(${q}-x)`;
    const matrix = [
      [`${c}*${q}+(1-${c})*x`, across],
      [across, `(1-${c})*${q}+${c}*x`],
    ];
    return valueFaults(solve({ ...rest, q: matrix }), both);
  },

  'nonlinear/linear-term': ({ p, q, w, c, end }, solve) => {
    const rest = { p, w, domain, left: end };
    const nonlinear = { ...rest, q, nonlinear: '5*x*y', normalization: { integral: c } };
    return valueFaults(solve(nonlinear), solve({ ...rest, q: `${q}+5*x` }).eigenvalues);
  },

  // y → c y turns N = y³ into c² y³.
  'nonlinear/rescaled': ({ p, q, w, c }, solve) => {
    const rest = { p, q, w, domain };
    const small = solve({ ...rest, nonlinear: 'y^3', normalization: { integral: 4 * c * c } });
    const large = solve({ ...rest, nonlinear: `${c}^2*y^3`, normalization: { integral: 4 } });
    return valueFaults(large, small.eigenvalues);
  },

  'nonlinear/normalizations': ({ p, q, w, c }, solve) => {
    const rest = { p, q: `${q}/10`, w, domain, nonlinear: 'y^3+y^2/2' };
    const last = solve({ ...rest, normalization: { integral: c } }).eigenvalues[4];
    const { value } = solve({ ...rest, normalization: { slope: last.slope! } }).eigenvalues[4];
    return unless(errorOf(value, last.value) < 1e-9, 'Its own slope gives another eigenvalue.');
  },

  'series/bound': ({ q, end }, solve) => {
    const { eigenvalues } = solve({ q: `${q}/50`, domain, left: end }, { rank: 5 });
    const faults = eigenvalues.flatMap(({ index: n, value, ranks = [] }) =>
      ranks.flatMap(({ rank, value: sum, bound = Infinity }) =>
        unless(
          Math.abs(Number(sum) - Number(value)) <= bound + 1e-12,
          `Rank ${rank} of eigenvalue ${n} is outside its bound.`,
        ),
      ),
    );
    return [
      ...faults,
      ...unless(eigenvalues[4].ranks?.[5].bound !== undefined, 'There is no bound.'),
    ];
  },

  // Its width is of first order in the cells.
  'series/enclosure': ({ p, q, w, end }, solve) => {
    const problem = { p, q, w, domain, left: end };
    const [coarse, fine] = [16, 64].map((enclosure) => solve(problem, { enclosure }).eigenvalues);
    return fine.flatMap(({ index: n, value, enclosure: [lower, upper] = [NaN, NaN] }, k) => {
      const [below, above] = coarse[k].enclosure ?? [NaN, NaN];
      const rising = [below, lower, Number(value), upper, above];
      const isNested = rising.slice(1).every((own, j) => own >= rising[j]);
      const isNarrower = upper - lower < (above - below) / 2;
      return unless(
        isNested && isNarrower,
        `Eigenvalue ${n} is enclosed as ${rising.join(' ≤ ')}.`,
      );
    });
  },
};

export function lawChecks(solver: GeneralEigenSolver): Check[] {
  const solve: Solve = (problem, more) => ask(solver, problem, { index, ...more });
  return Object.entries(LAWS).map(([name, law]) => ({
    name,
    run: () => forAll(draws, RUNS, (draw) => law(draw, solve)),
  }));
}
