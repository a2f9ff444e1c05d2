/** Checks an eigenproblem once, at the boundary. Whether its coefficients behave is for each method to find. */
import { describe } from '@nft/core/internal';
import { readCoefficient, readPlace } from './coefficient.js';
import { checkBeamEnd, checkEnd } from './ends.js';
import { checkKind } from './kind.js';
import type {
  CheckedCoefficient,
  CheckedEnd,
  CheckedProblem,
  Coefficient,
  Eigenproblem,
  Place,
} from './problem.js';
import { place, refuse } from './refuse.js';

export interface Statement {
  problem: CheckedProblem;
  /** The problem with another reading of its tables, if their interpolation is left open. */
  otherwise?: CheckedProblem;
}

/** The coefficients of each kind, with their defaults. */
const COEFFICIENTS = {
  'sturm-liouville': { p: 1, q: 0, w: 1 },
  'fourth-order': { p2: 1, p1: 0, p0: 0, w: 1 },
};

export function checkProblem(given: Eigenproblem): Statement {
  const kind = checkKind(given) as CheckedProblem['kind'];
  const fields = given as unknown as Record<string, unknown>;
  const domain = checkDomain(given.domain);
  const coefficients: Record<string, CheckedCoefficient> = {};
  const others: Record<string, CheckedCoefficient> = {};
  let breakpoints = declared(given.breakpoints, domain);
  for (const [name, fallback] of Object.entries(COEFFICIENTS[kind])) {
    const value = fields[name] === undefined ? fallback : fields[name];
    const read = readCoefficient(value as Coefficient, name, domain);
    coefficients[name] = read.coefficient;
    if (read.otherwise) others[name] = read.otherwise;
    breakpoints = breakpoints.concat(read.breakpoints);
  }
  const problem = {
    kind,
    ...coefficients,
    domain,
    domainFormulas: given.domain.map(String),
    breakpoints: distinctInside(breakpoints, domain),
    ...(kind === 'fourth-order' ? beamEnds(fields, domain) : secondOrderEnds(fields, domain)),
  } as unknown as CheckedProblem;
  return {
    problem,
    otherwise: Object.keys(others).length > 0 ? { ...problem, ...others } : undefined,
  };
}

export function checkDomain(domain: unknown): [number, number] {
  if (!Array.isArray(domain) || domain.length !== 2) {
    refuse(`The problem needs a domain [start, end], not ${describe(domain)}.`);
  }
  const start = readPlace(domain[0] as Place, 'The start of the domain', true);
  const end = readPlace(domain[1] as Place, 'The end of the domain', true);
  if (!(start < end)) {
    refuse(
      `The domain from ${place(start)} to ${place(end)} is ${start === end ? 'empty' : 'backwards'}: its start must lie before its end.`,
    );
  }
  const largest = Math.max(...[start, end].filter(Number.isFinite).map(Math.abs), 0);
  if (largest > 1e60 || end - start < Math.max(1e-60, 1e-11 * largest)) {
    refuse(
      `The domain from ${start} to ${end} is beyond what doubles resolve. Shift or rescale x, or use inf for an infinite end.`,
    );
  }
  return [start, end];
}

export function declared(given: unknown, [start, end]: [number, number]): number[] {
  if (given === undefined) return [];
  if (!Array.isArray(given))
    refuse(`breakpoints must be a list of places, not ${describe(given)}.`);
  return given.map((entry: Place) => {
    const x = readPlace(entry, 'A break point');
    if (x >= start && x <= end) return x;
    refuse(`The break point ${x} lies outside the domain, from ${place(start)} to ${place(end)}.`);
  });
}

export function distinctInside(places: number[], [start, end]: [number, number]): number[] {
  const isApart = (x: number, y: number): boolean =>
    y - x > 1e-14 * Math.min(Math.abs(x), Math.abs(y));
  const inside = places.filter((x) => isApart(start, x) && isApart(x, end)).sort((x, y) => x - y);
  return inside.filter((x, k) => k === 0 || isApart(inside[k - 1], x));
}

function beamEnds(
  { left, right }: Record<string, unknown>,
  [start, end]: [number, number],
): object {
  if (end - start === Infinity) refuse('A fourth-order problem needs a finite domain.');
  return { left: checkBeamEnd(left, 'left'), right: checkBeamEnd(right, 'right') };
}

export function secondOrderEnds(
  fields: Record<string, unknown>,
  [start, end]: [number, number],
): { left: CheckedEnd; right: CheckedEnd } {
  const cyclic = [fields.left, fields.right].find(
    (own) => own === 'periodic' || own === 'antiperiodic',
  );
  const left = checkEnd(fields.left ?? cyclic, 'left');
  const right = checkEnd(fields.right ?? cyclic, 'right');
  if (cyclic && left !== right) {
    refuse(`The condition ${cyclic} joins the two ends, so both must have it.`);
  }
  if (cyclic && end - start === Infinity) refuse(`The condition ${cyclic} needs a finite domain.`);
  return { left, right };
}
