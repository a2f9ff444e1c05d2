/** The shapes that @nft/sturm-liouville takes and gives, stated here so that files need no solver. */
import type { BoundState, Complex, ComplexArray, Kappa, Warning } from '@nft/core';

export type StoredCoefficient =
  | number
  | string
  | { x: Float64Array; values: Float64Array; interpolation?: 'spline' | 'linear' | 'step' };

export type Place = number | string;

export const END_NAMES = ['natural', 'dirichlet', 'neumann', 'periodic', 'antiperiodic'] as const;
export const BEAM_END_NAMES = ['clamped', 'hinged', 'free', 'sliding'] as const;

export type StoredEnd = (typeof END_NAMES)[number] | { y?: number; py?: number };
export type BeamCondition = { y?: number; dy?: number; moment?: number; shear?: number };
export type StoredBeamEnd = (typeof BEAM_END_NAMES)[number] | [BeamCondition, BeamCondition];

export interface StoredDomain {
  domain: [Place, Place];
  breakpoints?: Place[];
}

/** Its factors may be constant formulas. */
export type FormulaEnd = (typeof END_NAMES)[number] | { y?: Place; py?: Place };

/** Second order and not a pencil. The kind says which of the optional fields there may be. */
export interface StoredSturmLiouville extends StoredDomain {
  kind: `sturm-liouville${'' | '-general' | '-matrix' | '-nonlinear'}`;
  p?: StoredCoefficient;
  q?: StoredCoefficient | StoredCoefficient[][];
  w?: StoredCoefficient;
  left?: FormulaEnd;
  right?: FormulaEnd;
  interfaces?: { at: Place; matrix: Place[][] }[];
  boundary?: Place[][];
  nonlinear?: string;
  normalization?: { slope?: Place; integral?: Place };
}

export interface StoredFourthOrder extends StoredDomain {
  kind: 'fourth-order';
  p2?: StoredCoefficient;
  p1?: StoredCoefficient;
  p0?: StoredCoefficient;
  w?: StoredCoefficient;
  left: StoredBeamEnd;
  right: StoredBeamEnd;
}

/** A list stands for the polynomial c₀ + c₁λ + …. */
export type StoredPencilEnd =
  'dirichlet' | 'neumann' | { y?: Place | Place[]; py?: Place | Place[] };

export interface StoredPencil extends StoredDomain {
  kind: 'pencil';
  p?: StoredCoefficient;
  q?: StoredCoefficient;
  w: StoredCoefficient[];
  drift?: StoredCoefficient;
  left?: StoredPencilEnd;
  right?: StoredPencilEnd;
}

/** A pulse whose bound states are wanted. */
export interface StoredPulse {
  kind: 'nft';
  /** A formula in t. */
  q: string;
  window: [Place, Place];
  kappa?: Kappa;
  /** The pulse is zero outside its window, and may jump at the ends. */
  support?: 'window';
}

export interface StoredRegion {
  re: [number, number];
  im: [number, number];
}

export interface ProblemFromFile {
  /** Its `kind` tells which it is. Later releases may read more kinds. */
  problem: StoredSturmLiouville | StoredFourthOrder | StoredPencil | StoredPulse;
  /** Where to search, for a pencil or a pulse. */
  region?: StoredRegion;
  /** The step function that the series of the kind fd-series starts from. */
  base?: { points: Place[]; values: Place[] };
}

export interface StoredEigenvalue {
  index: number;
  value: number | Complex;
  errorEstimate: number;
  digits?: string;
  multiplicity?: number;
  slope?: number;
  ranks?: readonly { rank: number; value: number | Complex; bound?: number }[];
  enclosure?: readonly [number, number];
}

/** Real, complex, or the components of a vector. */
export type StoredFunction = Float64Array | ComplexArray | Float64Array[];

export interface StoredEigenvalues {
  method: string;
  region?: Record<'re' | 'im', readonly [number, number]>;
  eigenvalues: readonly StoredEigenvalue[];
  boundStates?: readonly BoundState[];
  continuousSpectrum?: { from: number; count: number | null };
  warnings: readonly Warning[];
  x?: Float64Array;
  eigenfunctions?: readonly {
    index: number;
    y: StoredFunction;
    derivative: StoredFunction;
    errorEstimate: number;
  }[];
}
