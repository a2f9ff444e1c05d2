/** The problem as it was understood, for a person to check. */
import type { Coefficient, GeneralProblem, NonlinearProblem, Place } from '@nft/sturm-liouville';
import { shortened } from '../input/origin.js';
import { describeEnd } from './ends.js';
import { describePencilEnd } from './pencil-ends.js';
import type { LoadedProblem } from './problem.js';
import { isPencil } from './solve.js';

const EQUATIONS: Record<string, string> = {
  'fourth-order': '(p2 y″)″ − (p1 y′)′ + p0 y = λ w y',
  'sturm-liouville-nonlinear': '−(p y′)′ + q y + N = λ w y',
};

export function problemSection({ problem, origin, tables = {} }: LoadedProblem): string[] {
  const title = origin ? `${origin}: ` : '';
  if (problem.kind === 'nft') {
    const [from, to] = problem.window.map(describePlace);
    const outside = problem.support ? ', and 0 outside' : '';
    return [
      `${title}v′ = [[−iλ, q], [−κq*, iλ]] v with κ = ${problem.kappa ?? 1}`,
      `  q = ${shortened(problem.q)} from t = ${from} to ${to}${outside}`,
    ];
  }
  const [from, to] = problem.domain.map(describePlace);
  const lines = (equation: string, coefficients: Record<string, unknown>): string[] => [
    `${title}${equation} from x = ${from} to ${to}`,
    `  ${Object.entries(coefficients)
      .map(([name, own]) => `${name} = ${describeCoefficient(own, tables[name])}`)
      .join(', ')}`,
  ];
  if (isPencil(problem)) {
    const { p = 1, q = 0, w, drift, left, right } = problem;
    const powers = w.map((_, k) => `λ${k > 0 ? `^${k + 1}` : ''} w${k + 1}`).join(' + ');
    const weights = Object.fromEntries(w.map((own, k) => [`w${k + 1}`, own]));
    return [
      ...lines(`−(p y′)′ + q y = (${powers}) y`, { p, q, ...weights, ...(drift && { drift }) }),
      `  left end ${describePencilEnd(left)}, right end ${describePencilEnd(right)}`,
    ];
  }

  const defaults =
    problem.kind === 'fourth-order' ? { p2: 1, p1: 0, p0: 0, w: 1 } : { p: 1, q: 0, w: 1 };
  const given: Record<string, unknown> = { ...defaults, ...problem };
  const coefficients = Object.fromEntries(Object.keys(defaults).map((name) => [name, given[name]]));
  const { interfaces = [], boundary } = problem as GeneralProblem;
  const { nonlinear, normalization } = problem as Partial<NonlinearProblem>;
  // A ring that is stated at one end holds at both.
  const ring = [problem.left, problem.right].find(
    (end) => end === 'periodic' || end === 'antiperiodic',
  );
  return [
    ...lines(EQUATIONS[problem.kind ?? ''] ?? '−(p y′)′ + q y = λ w y', {
      ...coefficients,
      ...(nonlinear && { N: nonlinear }),
      ...normalization,
    }),
    boundary
      ? `  ${describeCoefficient(boundary)} times (y(a), p y′(a), y(b), p y′(b)) is 0`
      : `  left end ${describeEnd(ring ?? problem.left)}, right end ${describeEnd(ring ?? problem.right)}`,
    ...interfaces.map(
      ({ at, matrix }) =>
        `  at x = ${describePlace(at)}, (y, p y′) is multiplied by ${describeCoefficient(matrix)}`,
    ),
  ];
}

function describeCoefficient(given: unknown, table?: string): string {
  if (Array.isArray(given)) return `[${given.map((own) => describeCoefficient(own)).join(', ')}]`;
  const coefficient = given as Coefficient;
  if (typeof coefficient !== 'object') return shortened(String(coefficient));
  const { x, interpolation = 'spline' } = coefficient;
  return `${interpolation} through ${x.length} values${table ? ` of ${table}` : ''}`;
}

function describePlace(place: Place): string {
  return shortened(String(place).replace('Infinity', 'inf'));
}
