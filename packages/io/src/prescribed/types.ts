import type {
  BoundState,
  Complex,
  ComplexArray,
  ContinuousSpectrum,
  Kappa,
  Pair,
  Signal,
  Spectrum,
  UniformGrid,
  Warning,
} from '@nft/core';
import type { StoredScales } from '../propagation/units.js';
import type { PartTitles } from '../table/parts.js';
import type { AngleUnit } from '../table/polar.js';

export type Quantity = 'reflection' | 'b';

/** A column is given by its name, or by its number from 1. Messages spell these as flags: --xi. */
export interface ReadPrescribedOptions {
  xi?: string | number;
  /** The real part. Without `imag` the values are this column alone. */
  value?: string | number;
  imag?: string | number;
  /** The phase, in place of `imag`. `value` is then the magnitude. */
  angle?: string | number;
  angleUnit?: AngleUnit;
  /** What a table holds. By default, what its header says, and else the reflection. */
  quantity?: Quantity;
  /** For a file that does not say. One that says otherwise is refused. */
  kappa?: Kappa;
}

/** A bound state whose constants are complex numbers, or pairs of them. */
export interface StoredState<Constant = Complex> extends Partial<
  Pick<BoundState, 'multiplicity' | 'errorEstimate' | 'lambdaErrorEstimate'>
> {
  lambda: Complex;
  norming?: Constant | null;
  residue?: Constant | null;
  normingDerivative?: Constant;
  logNorming?: Constant;
  logResidue?: Constant;
  logNormingDerivative?: Constant;
}

export interface StoredTable<Values = ComplexArray> extends Partial<
  Omit<ContinuousSpectrum, 'b' | 'reflection' | 'logB'>
> {
  b?: Values;
  reflection?: Values;
  logB?: Values;
}

/** The shape that `inverse` of @nft/inverse takes. */
export interface StoredSpectrum extends Partial<
  Pick<Spectrum, 'kappa' | 'only' | 'grid' | 'checks' | 'warnings'>
> {
  equation?: 'nlse';
  /** A formula in `xi`, or the values at the points `xi`. */
  b?: string | ComplexArray;
  reflection?: string | ComplexArray;
  xi?: UniformGrid | Float64Array;
  support?: [number, number];
  bInTime?: Signal;
  continuous?: StoredTable;
  boundStates?: StoredState[];
}

/** A spectrum in two polarisations. `inverse` refuses it if it has a formula for the radiation. */
export interface StoredDualSpectrum extends Omit<
  StoredSpectrum,
  'equation' | 'continuous' | 'boundStates'
> {
  equation: 'manakov';
  continuous?: StoredTable<Pair<ComplexArray>>;
  boundStates: StoredState<Pair<Complex>>[];
}

export interface PrescribedFromFile {
  spectrum: StoredSpectrum | StoredDualSpectrum;
  /** Present if the spectrum is that of a signal in ps and √W. */
  scales?: StoredScales;
  /** The options of `inverse` that the file names. */
  options: { window?: [number, number]; samples?: number; tolerance?: number };
  /** The columns that were read from a plain table: each one's name, or else its number from 1. */
  columns?: PartTitles & { xi: string | number };
  /** About the reading of the file. */
  warnings: Warning[];
}
