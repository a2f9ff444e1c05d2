/** A spectrum in JSON, written by `writeSpectrum` or by hand, or the one edited into the other. */
import type { Complex, ComplexArray, Warning } from '@nft/core';
import { describe } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import { checkFormat, warningsOf } from '../json/document.js';
import type { Field } from '../json/field.js';
import { isPair, pairOf, pairsOf } from '../manakov/pairs.js';
import { scalesOf } from '../propagation/units.js';
import { signalOf } from '../signal/json.js';
import { SPECTRUM_FORMAT } from '../spectrum/format.js';
import { checksOf, gridOf, LOG_OF_ZERO, UNDEFINED } from '../spectrum/read.js';
import type {
  PrescribedFromFile,
  StoredDualSpectrum,
  StoredSpectrum,
  StoredState,
  StoredTable,
} from './types.js';

const CONTENT = ['reflection', 'b', 'bInTime', 'continuous', 'boundStates'];
const SPECTRUM = [
  ...CONTENT,
  'equation',
  'kappa',
  'xi',
  'support',
  'only',
  'grid',
  'checks',
  'warnings',
];
const OUTER = ['format', 'version', 'kappa', 'window', 'samples', 'tolerance', 'scales'];

/** Remarks, and what a test case or a written spectrum says beside the spectrum. */
const REMARKS = new Set([
  ...['id', 'name', 'about', 'comment', 'description', 'note', 'kind', 'where', 'source'],
  ...['q', 'points', 'expected', 'expectedQ', 'uncertainty', 'peakReflectance'],
  ...['checked', 'published', 'measured', 'method', 'finder', 'interpolation'],
]);

const CONSTANTS = ['norming', 'residue', 'normingDerivative'] as const;
const LOGARITHMS = ['logNorming', 'logResidue', 'logNormingDerivative'] as const;
const ESTIMATES = ['errorEstimate', 'lambdaErrorEstimate'] as const;

/** Says which fields an object may have. */
type Allow = (object: Field, names: readonly string[]) => void;

export function fromJson(root: Field): PrescribedFromFile {
  const keys = root.keys();
  if (keys.includes('q') && keys.includes('dt')) {
    refuseFile('The file holds a signal, not a spectrum. "nft forward" finds its spectrum.');
  }
  if (keys.includes('format')) checkFormat(root, SPECTRUM_FORMAT);
  const strangers: string[] = [];
  const allow: Allow = (object, names) => strangers.push(...strangersIn(object, names));

  // A test case has its spectrum in a field of that name.
  const isNested = keys.includes('spectrum');
  const inner = isNested ? root.get('spectrum') : root;
  // The solitons in physical units only restate the bound states.
  const restated = keys.includes('scales') ? ['solitons'] : [];
  allow(root, [...OUTER, ...restated, ...(isNested ? ['spectrum'] : SPECTRUM)]);
  if (isNested) allow(inner, SPECTRUM);
  if (!inner.keys().some((key) => CONTENT.includes(key))) {
    refuseFile(`The file holds no spectrum. It needs one of the fields ${CONTENT.join(', ')}.`);
  }
  const [outerKappa, innerKappa] = [root, inner].map((object) =>
    object.optional(['kappa'], (kappa) => kappa.oneOf([1, -1])),
  );
  if (outerKappa.kappa && innerKappa.kappa && outerKappa.kappa !== innerKappa.kappa) {
    refuseFile('kappa and spectrum.kappa differ. Remove one.');
  }
  return {
    spectrum: { ...outerKappa, ...innerKappa, ...spectrumOf(inner, allow) },
    options: {
      ...root.optional(['window'], (window) => window.interval()),
      ...root.optional(['samples'], (samples) => samples.count()),
      ...root.optional(['tolerance'], (tolerance) => tolerance.positive()),
    },
    ...root.optional(['scales'], scalesOf),
    warnings: strangerWarnings(strangers),
  };
}

function spectrumOf(object: Field, allow: Allow): StoredSpectrum | StoredDualSpectrum {
  const states = object.optional(['boundStates'], (list) => list.items()).boundStates;
  const rest = restOf(object, allow);
  if (!isDual(object, states ?? [])) {
    return {
      ...rest,
      ...object.optional(['continuous'], (part) => continuousOf(part, allow, complexesOf)),
      ...(states && { boundStates: states.map((state) => stateOf(state, allow, complexOf)) }),
    };
  }
  return {
    equation: 'manakov',
    ...rest,
    ...object.optional(['continuous'], (part) => continuousOf(part, allow, pairsOf)),
    boundStates: (states ?? []).map((state) => stateOf(state, allow, pairOf)),
  };
}

/** Whether the file says that it has two polarisations, or else has a constant that is a pair. */
function isDual(object: Field, states: Field[]): boolean {
  const { equation } = object.optional(['equation'], (name) => name.text());
  if (equation === undefined) {
    return states.some((state) =>
      [...CONSTANTS, ...LOGARITHMS].some((name) => isPair(state.get(name))),
    );
  }
  if (equation === 'nlse' || equation === 'manakov') return equation === 'manakov';
  refuseFile(
    `The spectrum is that of the equation ${describe(equation)}, but only those of nlse and manakov can be inverted.`,
  );
}

function complexOf(value: Field, ifNull?: Complex): Complex {
  return value.complex(ifNull);
}

function complexesOf(values: Field, length: number, ifNull?: Complex): ComplexArray {
  return values.complexes(length, ifNull);
}

/** What is read alike in one polarisation and in two. */
function restOf(
  object: Field,
  allow: Allow,
): Omit<StoredSpectrum, 'equation' | 'continuous' | 'boundStates'> {
  return {
    ...object.optional(['reflection', 'b'], radiationOf),
    ...object.optional(['xi'], (xi) => pointsOf(xi, allow)),
    ...object.optional(['support'], (support) => support.interval()),
    ...object.optional(['bInTime'], (signal) => {
      allow(signal, ['t0', 'dt', 'q', 'format', 'version', 'errorEstimate', 'warnings']);
      return signalOf(signal);
    }),
    ...object.optional(['only'], (only) => only.oneOf(['continuous', 'discrete'])),
    ...object.optional(['grid'], gridOf),
    ...object.optional(['checks'], checksOf),
    ...object.optional(['warnings'], warningsOf),
  };
}

function radiationOf(values: Field): string | ComplexArray | undefined {
  if (values.kind === 'null') return undefined;
  if (values.kind === 'string') return values.text();
  if (values.kind === 'array') return values.complexes();
  if (values.kind === 'other') return String(values.number());
  return values.refuse('a formula in xi, or an array of numbers or of pairs [re, im]');
}

function pointsOf(xi: Field, allow: Allow): StoredSpectrum['xi'] {
  if (xi.kind === 'array') return xi.numbers();
  if (xi.kind !== 'object') xi.refuse('an array of numbers, or { "from", "to", "count" }');
  allow(xi, ['from', 'to', 'count']);
  const [from, to] = [xi.get('from').number(), xi.get('to').number()];
  return { from, to, count: xi.get('count').count() };
}

function continuousOf<T>(
  part: Field,
  allow: Allow,
  read: (values: Field, length: number, ifNull?: Complex) => T,
): StoredTable<T> {
  const estimates = ['errorEstimate', 'reflectionErrorEstimate'] as const;
  allow(part, ['xi', 'a', 'b', 'reflection', 'logA', 'logB', ...estimates]);
  const xi = part.get('xi').numbers();
  return {
    xi,
    ...part.optional(['a'], (values) => values.complexes(xi.length)),
    ...part.optional(['b'], (values) => read(values, xi.length)),
    ...part.optional(['reflection'], (values) => read(values, xi.length, UNDEFINED)),
    ...part.optional(['logA'], (logs) => logs.complexes(xi.length, LOG_OF_ZERO)),
    ...part.optional(['logB'], (logs) => read(logs, xi.length, LOG_OF_ZERO)),
    ...part.optional([...estimates], (estimate) => estimate.number(Infinity)),
  };
}

function stateOf<T>(
  state: Field,
  allow: Allow,
  read: (value: Field, ifNull?: Complex) => T,
): StoredState<T> {
  allow(state, ['lambda', 'multiplicity', ...CONSTANTS, ...LOGARITHMS, ...ESTIMATES]);
  return {
    lambda: state.get('lambda').complex(),
    ...state.optional(['multiplicity'], (multiplicity) => multiplicity.count()),
    ...state.optional(['norming', 'residue'], (value) => value.orNull(read)),
    ...state.optional(['normingDerivative'], (value) => value.orNull(read) ?? undefined),
    ...state.optional([...LOGARITHMS], (log) => read(log, LOG_OF_ZERO)),
    ...state.optional([...ESTIMATES], (estimate) => estimate.number(Infinity)),
  };
}

/** The paths of unknown fields. One that starts like a field that is absent is taken for a slip. */
function strangersIn(object: Field, names: readonly string[]): string[] {
  const keys = object.keys();
  const stem = (name: string): string => name.slice(0, 3).toLowerCase();
  return keys
    .filter((key) => !names.includes(key) && !REMARKS.has(key))
    .map((key) => {
      const path = describe(object.get(key).path);
      const meant = names.find((name) => !keys.includes(name) && stem(name) === stem(key));
      if (meant) refuseFile(`There is no field ${path}. Did you mean ${meant}?`);
      return path;
    });
}

const MOST_LISTED = 5;

function strangerWarnings(paths: string[]): Warning[] {
  if (paths.length === 0) return [];
  const more = paths.length > MOST_LISTED ? ` and ${paths.length - MOST_LISTED} more` : '';
  const message = `The file has fields that mean nothing here, and were left out: ${paths.slice(0, MOST_LISTED).join(', ')}${more}. A spectrum is made of kappa, reflection or b, xi, support, bInTime and boundStates.`;
  return [{ code: 'ignored-field', message }];
}
