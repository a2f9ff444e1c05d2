/** Eigenproblems as a user states them. */

/** Values at rising x that cover the domain. */
export interface CoefficientTable {
  x: ArrayLike<number>;
  values: ArrayLike<number>;
  /** What lies between them. `step` holds each value up to the next x. Default `spline`. */
  interpolation?: 'spline' | 'linear' | 'step';
}

/** A constant, a formula in `x`, a function, or a table. */
export type Coefficient = number | string | ((x: number) => number) | CoefficientTable;

/** A number, or a constant formula such as `pi/2`. An end of a domain may be ±Infinity, `inf` or `-inf`. */
export type Place = number | string;

/**
 * `natural` is the bounded or Friedrichs solution, which at a regular end is Dirichlet's.
 * `{ y: α, py: β }` is α y + β p y′ = 0, with the same signs at both ends.
 */
export type End =
  'natural' | 'dirichlet' | 'neumann' | 'periodic' | 'antiperiodic' | { y?: number; py?: number };

/** −(p y′)′ + q y = λ w y. */
export interface SturmLiouvilleProblem {
  kind?: 'sturm-liouville';
  /** By default p = w = 1 and q = 0. */
  p?: Coefficient;
  q?: Coefficient;
  w?: Coefficient;
  domain: readonly [Place, Place];
  /** Default `natural`. */
  left?: End;
  right?: End;
  /** Places of jumps, kinks or narrow features. Most are found without. */
  breakpoints?: readonly Place[];
}

/** A linear form that vanishes at an end, in y, y′, the moment p₂y″ and the shear (p₂y″)′ − p₁y′. */
export interface BeamCondition {
  y?: number;
  dy?: number;
  moment?: number;
  shear?: number;
}

export type BeamEnd =
  'clamped' | 'hinged' | 'free' | 'sliding' | readonly [BeamCondition, BeamCondition];

/** (p₂ y″)″ − (p₁ y′)′ + p₀ y = λ w y, on a finite domain. */
export interface FourthOrderProblem {
  /** Needed only if none of p2, p1, p0 and the ends shows it. */
  kind?: 'fourth-order';
  /** By default p2 = w = 1 and p1 = p0 = 0. */
  p2?: Coefficient;
  p1?: Coefficient;
  p0?: Coefficient;
  w?: Coefficient;
  domain: readonly [Place, Place];
  left: BeamEnd;
  right: BeamEnd;
  breakpoints?: readonly Place[];
}

export type Eigenproblem = SturmLiouvilleProblem | FourthOrderProblem;

/** A coefficient in the form that methods get it. */
export interface CheckedCoefficient {
  /** NaN or infinite where it has no finite real value. */
  at: (x: number) => number;
  /** Its value, if it is known not to depend on x. */
  constant?: number;
  /** Its text, if it was given as a formula or a number. */
  formula?: string;
}

interface CheckedDomain {
  domain: readonly [number, number];
  /** The ends as formulas, for methods that need more digits than a double has. */
  domainFormulas: readonly [string, string];
  /** Rising and strictly inside: those given, and those of formulas and tables. */
  breakpoints: readonly number[];
}

/** Dirichlet's is `{ y: 1, py: 0 }`, and Neumann's `{ y: 0, py: 1 }`. */
export type CheckedEnd = 'natural' | 'periodic' | 'antiperiodic' | { y: number; py: number };

export interface CheckedSturmLiouville extends CheckedDomain {
  kind: 'sturm-liouville';
  p: CheckedCoefficient;
  q: CheckedCoefficient;
  w: CheckedCoefficient;
  left: CheckedEnd;
  right: CheckedEnd;
}

export interface CheckedFourthOrder extends CheckedDomain {
  kind: 'fourth-order';
  p2: CheckedCoefficient;
  p1: CheckedCoefficient;
  p0: CheckedCoefficient;
  w: CheckedCoefficient;
  left: readonly [Required<BeamCondition>, Required<BeamCondition>];
  right: readonly [Required<BeamCondition>, Required<BeamCondition>];
}

export type CheckedProblem = CheckedSturmLiouville | CheckedFourthOrder;
