import type { Backend, ComplexArray, Method, Progress, Warning } from '@nft/core';
import {
  checkChoice,
  checkCount,
  checkOptionNames,
  checkProgress,
  checkTolerance,
  describe,
  rounded,
} from '@nft/core/internal';
import { engineFor } from '@nft/forward/internal';
import { inverseKernels } from '@nft/inverse/internal';
import { responseOf, type GratingResponse } from '../analysis/response.js';
import { gratingKernels } from '../kernels/select.js';
import { chosenMethod, DESIGN_METHODS, type DesignMethod } from '../methods.js';
import { gratingFromSamples } from '../profile/samples.js';
import {
  checkPositive,
  inMillimetres,
  inNanometres,
  modesOf,
  refuseOption,
  WAVEGUIDE_OPTIONS,
  type Modes,
  type Waveguide,
} from '../waveguide.js';
import { cellsFor } from './cells.js';
import { SHARE } from './cut.js';
import { fringesOf, type Fringes } from './fringes.js';
import type { Cells } from './ideal.js';
import { couplingOf } from './layers.js';
import { sufficientLength } from './length.js';
import { misfitOf } from './misfit.js';
import { planLayers } from './plan.js';
import {
  tableOf,
  type GratingTarget,
  type Table,
  type TargetOptions,
  type TargetPhase,
} from './target.js';

export interface DesignOptions extends Waveguide {
  /** In m. */
  length: number;
  /** The phase to assume, in place of any that the target has. Without either it is linear. */
  phase?: 'linear' | 'minimum';
  /** Scales the target to this peak reflectance, as a measurement with unknown losses needs. */
  peak?: number;
  /** Leaves out the rows beyond these two wavelengths. */
  band?: readonly [number, number];
  /** The number of cells. By default, enough for the tolerance. */
  samples?: number;
  /** Bounds `errorEstimate`. Default 0.01. */
  tolerance?: number;
  /** One of `gratingDesignMethods`, or its name. */
  method?: string | Method;
  /** WebAssembly by default, unless it is unavailable or NFT_BACKEND says otherwise. */
  backend?: Backend;
  /** Called now and then. It may throw to end the call. */
  onProgress?: (progress: Progress) => void;
}

/** How well a target is met at its own wavelengths. Errors are shares of its peak reflectance. */
export interface TargetFit {
  met: boolean;
  tolerance: number;
  /** The largest difference of the reflectance, and its root mean square. Both include any noise. */
  reflectanceError: number;
  reflectanceRms: number;
  /** The largest difference of the phase times the reflectance. Null for minimum phase. */
  phaseError: number | null;
  /** Where `errorEstimate` is found. */
  worstWavelength: number;
  /** The constant by which the design's group delay exceeds a given one. Otherwise null. */
  delayOffset: number | null;
  /** If the target is not met, a length that would do. Null if it is met, or if none was found. */
  sufficientLength: number | null;
}

/** A profile of uniform cells, which `analyseGrating` takes as it is. All units are SI. */
export interface GratingDesign extends Required<Waveguide>, Fringes {
  length: number;
  method: string;
  /** Whether the target's own phase was used, or which was assumed. */
  targetPhase: TargetPhase;
  /** The worst of the fit's errors in reflectance and phase, less what is noise in the target. */
  errorEstimate: number;
  fit: TargetFit;
  warnings: Warning[];
  interpolation: 'step';
  z: Float64Array;
  coupling: ComplexArray;
  /** The reflectance that was asked for, after any scaling, at the wavelengths of `response`. */
  targetReflectance: Float64Array;
  /** The analysis of this profile at the target's wavelengths, rising. */
  response: GratingResponse;
}

const NAMES = [
  ...WAVEGUIDE_OPTIONS,
  ...['length', 'phase', 'peak', 'band', 'samples', 'tolerance', 'method', 'backend', 'onProgress'],
];

const PHASES = ['linear', 'minimum'] as const;

/** The share of the tolerance to which a design is analysed. */
const CHECK = 0.01;

/**
 * The grating of a given length whose response is nearest to a target. Layer peeling gives the one
 * that meets it exactly, of any length; the best stretch of that is refined if need be, and
 * then analysed to see how well it does.
 */
export function designGrating(target: GratingTarget, options: DesignOptions): GratingDesign {
  const settings = checkOptions(options);
  const { length, tolerance } = settings;
  const { backend } = options;
  const method = chosenMethod(DESIGN_METHODS, options.method);
  const modes = modesOf(options);
  const engine = engineFor(backend, checkProgress(options.onProgress));
  const kernels = { peeling: inverseKernels(backend), sweeps: gratingKernels(backend) };
  const bench = { ...engine, ...kernels, backend, method, kappa: modes.kappa };
  const table = tableOf(target, modes, settings);
  const cells = cellsFor(table, modes, settings);
  const { count, cell } = cells;

  const { layers, shift, misfit: planned } = planLayers(table, cells, tolerance, bench);
  const z = new Float64Array(count).map((_, n) => Number(((n + 0.5) * cell).toPrecision(15)));
  const coupling = couplingOf(layers, cell, modes.kappa);
  const profile = { interpolation: 'step', z, coupling } as const;

  const wanted = { wavelength: table.wavelength.toReversed(), tolerance: CHECK * tolerance };
  const response = responseOf(gratingFromSamples(profile, modes, engine), modes, wanted, engine);
  const misfit = misfitOf(table, amplitudesIn(response, table, modes), shift * cell);
  const met = misfit.error <= tolerance;
  const isShort = !met && method.peels && planned.error > SHARE * tolerance;
  const fit = {
    met,
    tolerance,
    reflectanceError: misfit.reflectanceError,
    reflectanceRms: misfit.reflectanceRms,
    phaseError: misfit.phaseError,
    worstWavelength: table.wavelength[misfit.row],
    delayOffset: table.targetPhase === 'given' ? 0 - 2 * shift * cell * modes.delayPerLength : null,
    sufficientLength: isShort ? sufficientLength(table, length, tolerance, bench) : null,
  };
  return {
    ...modes.waveguide,
    length,
    method: method.name,
    targetPhase: table.targetPhase,
    errorEstimate: misfit.error,
    fit,
    warnings: [
      ...table.warnings,
      ...(met ? [] : [shortfall(fit, misfit.error, { ...cells, ...table }, method, isShort)]),
    ],
    ...profile,
    ...fringesOf(coupling, cell, modes),
    targetReflectance: table.reflectance.toReversed(),
    response,
  };
}

function checkOptions(options: DesignOptions): TargetOptions & { samples?: number } {
  checkOptionNames(options, NAMES);
  const { phase, peak, band, samples, tolerance = 0.01 } = options;
  if (peak !== undefined && checkPositive('peak', peak, '0.9') > 1) {
    refuseOption(`peak is a reflectance, and cannot be above 1, as ${peak} is.`);
  }
  if (band !== undefined && !(band?.length === 2 && band[0] > 0 && band[1] > band[0])) {
    refuseOption(`band must be two wavelengths in m, rising, not ${describe(band)}.`);
  }
  return {
    length: checkPositive('length, in m,', options.length, '0.03'),
    tolerance: checkTolerance(tolerance),
    phase: phase === undefined ? undefined : checkChoice('phase', phase, PHASES),
    samples: samples === undefined ? undefined : checkCount('samples', samples),
    peak,
    band,
  };
}

/** In the table's order, and without the phase that a coupler's waveguide adds. */
function amplitudesIn(response: GratingResponse, table: Table, modes: Modes): ComplexArray {
  const [sizes, phases] = [response.reflectance.map(Math.sqrt), response.phase].map((values) =>
    values.toReversed(),
  );
  const angles = phases.map((x, n) => x - modes.transit * response.length * table.detuning[n]);
  return {
    re: sizes.map((size, n) => size * Math.cos(angles[n])),
    im: sizes.map((size, n) => size * Math.sin(angles[n])),
  };
}

function shortfall(
  fit: TargetFit,
  error: number,
  { count, length, detuning, targetPhase }: Cells & Table,
  { name, peels, refines }: DesignMethod,
  isShort: boolean,
): Warning {
  const miss = `it is missed by ${rounded(error)} of its peak at ${inNanometres(fit.worstWavelength)} (rms ${rounded(fit.reflectanceRms)}), above the tolerance of ${fit.tolerance}`;
  if (!peels) {
    const message = `The method ${name} holds only for a weak grating that is long enough, and does not meet this target: ${miss}. Use the default method.`;
    return { code: 'tolerance-not-reached', message };
  }
  if (!isShort) {
    const isAside = detuning[0] * detuning[detuning.length - 1] > 0;
    const cure = isAside
      ? 'The target lies to one side of the Bragg wavelength: set that within its band, which needs fewer cells.'
      : 'Loosen the tolerance, or use more samples if the limit allows.';
    const message = `The grating is long enough, but its ${count} cells are too coarse for this target: ${miss}. ${cure}`;
    return { code: 'tolerance-not-reached', message };
  }
  const cure =
    fit.sufficientLength === null
      ? 'No length that was tried would do. Soften the edges of the target, lower its peak, or loosen the tolerance.'
      : `A length of ${inMillimetres(fit.sufficientLength)} would do; so may softer edges or a looser tolerance.`;
  const hint =
    targetPhase === 'linear' ? ' Minimum phase often needs less length than linear phase.' : '';
  const rival = refines ? '' : ' The default method may do with less.';
  return {
    code: 'too-short',
    message: `A length of ${inMillimetres(length)} is too short for this target: ${miss}. ${cure}${hint}${rival}`,
  };
}
