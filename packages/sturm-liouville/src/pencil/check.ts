/** Checks a pencil once, at the boundary. */
import type { Complex } from '@nft/core';
import { abs, complex, describe, div } from '@nft/core/internal';
import { checkDomain, declared, distinctInside } from '../problem/check.js';
import { place, refuse } from '../problem/refuse.js';
import { readComplexCoefficient, readConstant, type ComplexFunction } from './coefficient.js';
import type { PencilProblem } from './types.js';

/** α(λ) y + β(λ) p y′ = 0, by rising powers of λ. */
export interface Condition {
  y: readonly Complex[];
  py: readonly Complex[];
}

export interface Pencil {
  /** 1/p, which is all that the method needs of p. */
  compliance: ComplexFunction;
  q: ComplexFunction;
  w: readonly ComplexFunction[];
  drift?: ComplexFunction;
  /** The ends of the domain, and the break points between them. */
  places: readonly number[];
  left: Condition;
  right: Condition;
  refuseSingular: (name: string, x: number) => never;
}

const FIELDS = ['kind', 'p', 'q', 'w', 'drift', 'domain', 'left', 'right', 'breakpoints'];
const HIGHEST_DEGREE = 16;

/** A pencil says so, or has a list of weights. */
export function isPencil(problem: unknown): problem is PencilProblem {
  const { kind, w } = (problem ?? {}) as Record<string, unknown>;
  return kind === 'pencil' || (kind === undefined && Array.isArray(w));
}

export function checkFields(given: unknown, what: string, known: readonly string[]): void {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    refuse(`${what} is an object with the fields ${known.join(', ')}, not ${describe(given)}.`);
  }
  const stranger = Object.entries(given).find(
    ([key, value]) => value !== undefined && !known.includes(key),
  );
  if (stranger) {
    refuse(`${what} has no ${describe(stranger[0])}. Its fields are ${known.join(', ')}.`);
  }
}

/** The ends and the declared break points, in order. */
export function checkPlaces(
  domain: PencilProblem['domain'],
  breakpoints: PencilProblem['breakpoints'],
): number[] {
  const ends = checkDomain(domain);
  const [from, to] = ends;
  if (to - from < Infinity) return [from, ...distinctInside(declared(breakpoints, ends), ends), to];
  refuse(
    'The method spps needs a finite domain. Cut it where the eigenfunctions have decayed, or, if the problem is real and linear in λ, use the method shooting with a single w.',
  );
}

export function checkPencil(given: PencilProblem): Pencil {
  checkFields(given, 'A pencil', FIELDS);
  const places = checkPlaces(given.domain, given.breakpoints);
  const domain = [places[0], places[places.length - 1]] as const;
  const weights: PencilProblem['w'] = Array.isArray(given.w) ? given.w : [];
  if (weights.length === 0 || weights.length > HIGHEST_DEGREE) {
    refuse(
      `w must be a list of 1 to ${HIGHEST_DEGREE} coefficients, those of λ, λ² and so on, not ${describe(given.w)}.`,
    );
  }
  const p = readComplexCoefficient(given.p ?? 1, 'p', domain);
  const q = readComplexCoefficient(given.q ?? 0, 'q', domain);
  const w = Array.from(weights, (own, k) => readComplexCoefficient(own, `w[${k}]`, domain));
  const drift =
    given.drift === undefined ? undefined : readComplexCoefficient(given.drift, 'drift', domain);
  const found = [p, q, ...w, drift]
    .flatMap((own) => own?.breakpoints ?? [])
    .filter((x) => x > domain[0] && x < domain[1]);
  return {
    compliance: reciprocal(p),
    q,
    w,
    drift,
    places: checkPlaces(domain, places.concat(found)),
    left: checkCondition(given.left ?? 'dirichlet', 'left'),
    right: checkCondition(given.right ?? 'dirichlet', 'right'),
    refuseSingular: (name, x) =>
      refuse(
        `${name} is not finite, or not integrable, near x = ${place(x, domain[1] - domain[0])}. The method spps needs a regular equation: keep the domain away from that point. For a real problem with a single w, the methods shooting and sinc take singular ends.`,
      ),
  };
}

function reciprocal({ name, at, constant, doubt }: ComplexFunction): ComplexFunction {
  if (constant && abs(constant) === 0) refuse('p must not be 0.');
  return {
    name: `1/${name}`,
    at: (x) => div(complex(1), at(x)),
    constant: constant && div(complex(1), constant),
    doubt: doubt && ((x) => doubt(x) / abs(at(x)) ** 2),
    breakpoints: [],
  };
}

function checkCondition(end: unknown, side: string): Condition {
  if (end === 'dirichlet') return { y: [complex(1)], py: [complex(0)] };
  if (end === 'neumann') return { y: [complex(0)], py: [complex(1)] };
  if (typeof end !== 'object') {
    refuse(
      `The ${side} end of a pencil must be dirichlet, neumann, or { y, py } for y·y + py·p y′ = 0, not ${describe(end)}. The method spps needs regular, separated ends; for the others give a single w, and use the method shooting.`,
    );
  }
  checkFields(end, `The condition at the ${side} end`, ['y', 'py']);
  const [y, py] = (['y', 'py'] as const).map((key) => {
    const given = (end as Record<string, unknown>)[key] ?? 0;
    const list: unknown[] = Array.isArray(given) ? given : [given];
    if (list.length === 0 || list.length > HIGHEST_DEGREE + 1) {
      refuse(
        `At the ${side} end, ${key} must have 1 to ${HIGHEST_DEGREE + 1} coefficients, not ${list.length}.`,
      );
    }
    return Array.from(list, (c) => readConstant(c, `At the ${side} end, ${key}`));
  });
  if ([...y, ...py].some((c) => abs(c) > 0)) return { y, py };
  refuse(`The condition at the ${side} end says nothing: one of y, py must not be 0.`);
}
