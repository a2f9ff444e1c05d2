/** A signal in JSON. */
import type { ComplexArray, Signal, Warning } from '@nft/core';
import { checkSignal } from '@nft/core/internal';
import { refuseUnsettled } from '../file.js';
import { checkFormat, warningsOf } from '../json/document.js';
import type { Field } from '../json/field.js';

/** The version rises only when a reader of the old one would misread the new. */
export const SIGNAL_FORMAT = { format: 'nft-signal', version: 1 } as const;

export const TIME_UNITS = ['fs', 'ps', 'ns', 'us', 'ms', 's', 'min', 'h'];

/** A signal, with what the solver that made it said of it. */
export interface StoredSignal extends Signal {
  /** The second polarisation. */
  q2?: ComplexArray;
  /** Present if times are in ps, distances in km and the samples in √W. */
  units?: 'fibre';
  /** The unit of `t0` and `dt`, if the file names one: fs, ps, ns, us, ms, s, min or h. */
  timeUnit?: string;
  /** That of the samples, if it is m, cm, mm, ft, or √W with or without a prefix. */
  valueUnit?: string;
  method?: string;
  /** The worst error of a sample, over the signal's peak. */
  errorEstimate?: number;
  warnings?: readonly Warning[];
}

/** A file written by hand needs no `format`. Fields that are not known are ignored. */
export function signalDocumentOf(root: Field): StoredSignal {
  const keys = root.keys();
  if (!keys.includes('q') && ['boundStates', 'reflection', 'b'].some((key) => keys.includes(key))) {
    refuseUnsettled('The file holds a spectrum, not a signal. "nft inverse" finds its signal.');
  }
  if (keys.includes('global') && keys.includes('captures')) {
    refuseUnsettled(
      'The file is the metadata of SigMF. Name it by its path, ending in .sigmf-meta, with its .sigmf-data beside it.',
    );
  }
  if (!keys.includes('q') && keys.includes('format')) {
    refuseUnsettled(`The file's format is ${root.get('format').summary}, which is no signal.`);
  }
  if (keys.includes('format')) checkFormat(root, SIGNAL_FORMAT);
  const signal = signalOf(root);
  return {
    ...signal,
    ...root.optional(['q2'], (q2) => q2.complexes(signal.q.re.length)),
    ...(root.get('units').kind === 'string' &&
      root.get('units').text() === 'fibre' && { units: 'fibre' }),
    ...root.optional(['timeUnit'], (unit) => unit.oneOf(TIME_UNITS)),
    ...root.optional(['valueUnit'], (unit) => unit.text()),
    ...root.optional(['method'], (method) => method.text()),
    ...root.optional(['errorEstimate'], (estimate) => estimate.number(Infinity)),
    ...root.optional(['warnings'], warningsOf),
  };
}

export function signalOf(signal: Field): Signal {
  return checkSignal({
    q: signal.get('q').complexes(),
    t0: signal.get('t0').number(),
    dt: signal.get('dt').positive(),
  });
}
