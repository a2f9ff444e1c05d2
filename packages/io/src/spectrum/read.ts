import type {
  BoundState,
  Complex,
  ContinuousSpectrum,
  CountCheck,
  EnergyCheck,
  Equation,
  LowerSpectrum,
  Spectrum,
} from '@nft/core';
import { refuseFile } from '../file.js';
import { checkFormat, warningsOf } from '../json/document.js';
import { parseJson, type Field } from '../json/field.js';
import { SPECTRUM_FORMAT } from './format.js';

export const LOG_OF_ZERO: Complex = { re: -Infinity, im: 0 };
export const UNDEFINED: Complex = { re: NaN, im: NaN };

const EQUATIONS: readonly Equation[] = [
  'nlse',
  'kdv',
  'mkdv',
  'sine-gordon',
  'sinh-gordon',
  'akns',
];

/** Reads the JSON that `writeSpectrum` writes. Fields that it does not know are ignored. */
export function readSpectrum(bytes: Uint8Array): Spectrum {
  const root = parseJson(bytes);
  checkFormat(root, SPECTRUM_FORMAT);
  if (root.get('equation').kind === 'string' && root.get('equation').text() === 'manakov') {
    refuseFile('The spectrum has two polarisations. Read it with readManakovSpectrum.');
  }
  return {
    ...root.optional(['equation'], (equation) => equation.oneOf(EQUATIONS)),
    ...recordsOf(root),
    continuous: continuousOf(root.get('continuous')),
    boundStates: root
      .get('boundStates')
      .items()
      .map((state) => boundStateOf(state, 1)),
    ...root.optional(['lower'], lowerOf),
  };
}

function lowerOf(lower: Field): LowerSpectrum {
  return {
    continuous: continuousOf(lower.get('continuous')),
    boundStates: lower
      .get('boundStates')
      .items()
      .map((state) => boundStateOf(state, -1)),
    count: lower.get('count').orNull(countOf),
  };
}

/** All but the two parts of the spectrum. */
export function recordsOf(
  root: Field,
): Omit<Spectrum, 'equation' | 'continuous' | 'boundStates' | 'lower'> {
  return {
    kappa: root.get('kappa').oneOf([1, -1]),
    ...root.optional(['only'], (only) => only.oneOf(['continuous', 'discrete'])),
    grid: gridOf(root.get('grid')),
    method: root.get('method').text(),
    ...root.optional(['finder'], (finder) => finder.text()),
    interpolation: root.get('interpolation').oneOf(['bandlimited', 'polynomial', 'step']),
    checks: checksOf(root.get('checks')),
    warnings: warningsOf(root.get('warnings')),
  };
}

export function gridOf(grid: Field): Spectrum['grid'] {
  return {
    t0: grid.get('t0').number(),
    dt: grid.get('dt').positive(),
    count: grid.get('count').count(),
  };
}

export function checksOf(checks: Field): Spectrum['checks'] {
  return { energy: energyOf(checks.get('energy')), count: checks.get('count').orNull(countOf) };
}

function continuousOf(part: Field): ContinuousSpectrum {
  const xi = part.get('xi').numbers();
  return {
    xi,
    a: part.get('a').complexes(xi.length),
    b: part.get('b').complexes(xi.length),
    reflection: part.get('reflection').complexes(xi.length, UNDEFINED),
    errorEstimate: part.get('errorEstimate').number(Infinity),
    reflectionErrorEstimate: part.get('reflectionErrorEstimate').number(Infinity),
    ...part.optional(['logA', 'logB'], (log) => log.complexes(xi.length, LOG_OF_ZERO)),
  };
}

/** A bound state without its constants. `half` is the sign that Im λ must have. */
export function eigenvalueOf(
  state: Field,
  half: 1 | -1 = 1,
): Pick<BoundState, 'lambda' | 'multiplicity' | 'errorEstimate' | 'lambdaErrorEstimate'> {
  const lambda = state.get('lambda').complex();
  if (!(half * lambda.im > 0))
    state.get('lambda').refuse(`in the ${half === 1 ? 'upper' : 'lower'} half plane`);
  return {
    lambda,
    multiplicity: state.get('multiplicity').count(),
    errorEstimate: state.get('errorEstimate').number(Infinity),
    lambdaErrorEstimate: state.get('lambdaErrorEstimate').number(Infinity),
  };
}

function boundStateOf(state: Field, half: 1 | -1): BoundState {
  return {
    ...eigenvalueOf(state, half),
    norming: state.get('norming').orNull((value) => value.complex()),
    residue: state.get('residue').orNull((value) => value.complex()),
    ...state.optional(['normingDerivative'], (value) => value.complex()),
    ...state.optional(['logNorming', 'logResidue', 'logNormingDerivative'], (log) =>
      log.complex(LOG_OF_ZERO),
    ),
  };
}

function energyOf(energy: Field): EnergyCheck {
  return {
    signal: energy.get('signal').number(Infinity),
    continuous: energy.get('continuous').orNull((value) => value.number()),
    discrete: energy.get('discrete').orNull((value) => value.number()),
  };
}

function countOf(count: Field): CountCheck {
  return {
    expected: count.get('expected').number(NaN),
    found: count.get('found').number(),
    floor: count.get('floor').number(),
    proved: count.get('proved').oneOf([true, false]),
  };
}
