/** Second-order problems beyond the classical one: with interfaces, coupled ends, a matrix potential or a nonlinear term. */
import type {
  CheckedCoefficient,
  Coefficient,
  Eigenproblem,
  Place,
  SturmLiouvilleProblem,
} from './problem.js';

/** (y, p y′) just right of `at` is the matrix, a list of rows, times (y, p y′) just left of it. */
export interface InterfaceCondition {
  at: Place;
  matrix: readonly (readonly Place[])[];
}

/** −(p y′)′ + q y = λ w y with jumps inside, or with any two linear conditions on the two ends. */
export interface GeneralProblem extends Omit<SturmLiouvilleProblem, 'kind'> {
  kind?: 'sturm-liouville-general';
  interfaces?: readonly InterfaceCondition[];
  /** In place of `left` and `right`: two rows [α, β, γ, δ], for α y(a) + β p y′(a) + γ y(b) + δ p y′(b) = 0. */
  boundary?: readonly (readonly Place[])[];
}

/** −(p y′)′ + Q y = λ w y for a vector y. p, w and the ends apply to each component. */
export interface MatrixProblem extends Omit<SturmLiouvilleProblem, 'kind' | 'q'> {
  kind?: 'sturm-liouville-matrix';
  /** The symmetric matrix Q, as a list of rows. */
  q: readonly (readonly Coefficient[])[];
}

/** −(p y′)′ + q y + N(x, y) = λ w y. */
export interface NonlinearProblem extends Omit<SturmLiouvilleProblem, 'kind'> {
  kind?: 'sturm-liouville-nonlinear';
  /** N, a formula in `y` and `x` that is analytic in y and vanishes at y = 0. */
  nonlinear: string;
  /** The size of y: its derivative at the left end, or ∫ w y² dx. */
  normalization: { slope: Place } | { integral: Place };
  interfaces?: readonly InterfaceCondition[];
}

/** A general problem that shows itself by its fields, which a classical one's type would let pass. */
export type ShownGeneralProblem = GeneralProblem &
  (Required<Pick<GeneralProblem, 'boundary'>> | Required<Pick<GeneralProblem, 'interfaces'>>);

export type AnyEigenproblem = Eigenproblem | GeneralProblem | MatrixProblem | NonlinearProblem;

export type EigenproblemKind = NonNullable<AnyEigenproblem['kind']>;

/** The rows [[a, b], [c, d]] as [a, b, c, d]. */
export type Jump = readonly [number, number, number, number];

/** α y + β p y′ = 0 at each end; y(b) = multiplier · y(a), and p y′ likewise; or two rows that join the ends. */
export type SystemEnds =
  | { left: readonly [number, number]; right: readonly [number, number] }
  | { rows: readonly (readonly number[])[]; multiplier?: 1 | -1 };

/** Any second-order problem on a finite domain. A scalar potential is a 1 × 1 matrix. */
export interface CheckedSystem {
  kind: Exclude<EigenproblemKind, 'fourth-order'>;
  p: CheckedCoefficient;
  q: readonly (readonly CheckedCoefficient[])[];
  w: CheckedCoefficient;
  domain: readonly [number, number];
  /** Rising and strictly inside. The interfaces are among them. */
  breakpoints: readonly number[];
  interfaces: readonly { at: number; jump: Jump }[];
  ends: SystemEnds;
  nonlinear?: { formula: string; by: 'slope' | 'integral'; size: number };
}
