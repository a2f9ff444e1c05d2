/** The shapes that @nft/sturm-liouville takes and gives, stated here so that files need no solver. */
import type { Warning } from '@nft/core';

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

export interface StoredSturmLiouville extends StoredDomain {
  kind: 'sturm-liouville';
  p?: StoredCoefficient;
  q?: StoredCoefficient;
  w?: StoredCoefficient;
  left?: StoredEnd;
  right?: StoredEnd;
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

export interface ProblemFromFile {
  /** Its `kind` tells which it is. Later releases may read more kinds. */
  problem: StoredSturmLiouville | StoredFourthOrder;
}

export interface StoredEigenvalues {
  method: string;
  eigenvalues: readonly { index: number; value: number; errorEstimate: number; digits?: string }[];
  continuousSpectrum?: { from: number; count: number | null };
  warnings: readonly Warning[];
  x?: Float64Array;
  eigenfunctions?: readonly {
    index: number;
    y: Float64Array;
    derivative: Float64Array;
    errorEstimate: number;
  }[];
}
