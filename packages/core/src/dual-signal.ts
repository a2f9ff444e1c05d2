import type { ComplexArray } from './complex.js';
import { NftError } from './errors.js';
import { checkSignal, type Signal } from './signal.js';

/** A signal in two polarisations, q and q2, on one time axis. */
export interface DualSignal extends Signal {
  q2: ComplexArray;
}

/** As `checkSignal`, for both polarisations. */
export function checkDualSignal(signal: unknown): DualSignal {
  const first = checkSignal(signal);
  const { q2 } = signal as Partial<DualSignal>;
  if (q2 === undefined) {
    throw new NftError('invalid-signal', 'The signal needs q2, its second polarisation.');
  }
  const second = checkCompanion('q2', q2, first);
  return { ...first, q2: second };
}

/** Checks further samples that share the time axis of `signal`. */
export function checkCompanion(name: string, values: unknown, signal: Signal): ComplexArray {
  let checked: ComplexArray;
  try {
    checked = checkSignal({ ...signal, q: values }).q;
  } catch (error) {
    if (!(error instanceof NftError)) throw error;
    throw new NftError(error.code, `In ${name}: ${error.message}`);
  }
  if (checked.re.length === signal.q.re.length) return checked;
  throw new NftError(
    'invalid-signal',
    `q has ${signal.q.re.length} samples but ${name} has ${checked.re.length}. They must share one time axis.`,
  );
}
