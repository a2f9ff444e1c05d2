import { complexArray, type Complex, type ComplexArray } from './complex.js';
import { NftError } from './errors.js';
import { checkCount, checkWindow, describe } from './validation.js';

/** Evenly spaced samples. Sample n lies at `t0 + n·dt` and stands for the cell of width `dt` around it. */
export interface Signal {
  q: ComplexArray;
  t0: number;
  dt: number;
}

/** `samples` equal cells that fill `window`, each sampled at its midpoint. */
export interface Sampling {
  window: readonly [number, number];
  samples: number;
}

/** The first time and the step of a sampling. */
export function timeGrid(sampling: Sampling): { t0: number; dt: number; count: number } {
  const [start, end] = checkWindow(sampling?.window);
  const count = checkCount('samples', sampling.samples);
  const dt = (end - start) / count;
  return { t0: start + dt / 2, dt, count };
}

/** Samples a real or complex function at the midpoints of equal cells. */
export function signalFromFunction(q: (t: number) => number | Complex, sampling: Sampling): Signal {
  if (typeof q !== 'function') {
    throw new NftError('invalid-signal', `q must be a function of t, not ${describe(q)}.`);
  }
  const { t0, dt, count } = timeGrid(sampling);
  // Counting from the centre keeps the rounding of t small where pulses usually are, and symmetric.
  const centre = sampling.window[0] / 2 + sampling.window[1] / 2;
  const values = complexArray(count);
  for (let n = 0; n < count; n++) {
    const value = q(centre + (n - (count - 1) / 2) * dt);
    values.re[n] = typeof value === 'number' ? value : value?.re;
    values.im[n] = typeof value === 'number' ? 0 : value?.im;
  }
  return checkSignal({ q: values, t0, dt });
}

/** Copies real samples, or real and imaginary parts, into a signal. */
export function signalFromSamples(
  values: ArrayLike<number> | { re: ArrayLike<number>; im: ArrayLike<number> },
  axis: { t0?: number; dt: number },
): Signal {
  const q = isList(values) ? { re: values, im: new Float64Array(values.length) } : values;
  const signal = checkSignal({ q, t0: axis?.t0 ?? 0, dt: axis?.dt });
  return { ...signal, q: { re: signal.q.re.slice(), im: signal.q.im.slice() } };
}

function isList(value: unknown): value is ArrayLike<number> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** Refuses anything but finite samples on a rising axis. Plain arrays become typed ones. */
export function checkSignal(signal: unknown): Signal {
  const { q, t0, dt } = (signal ?? {}) as Partial<Signal>;
  const refuse = (message: string): never => {
    throw new NftError('invalid-signal', message);
  };
  if (!q || !isList(q.re) || !isList(q.im)) {
    return refuse(
      'A signal is { q: { re, im }, t0, dt }, with re and im arrays of numbers. signalFromSamples and signalFromFunction build one.',
    );
  }
  const count = q.re.length;
  if (count !== q.im.length) {
    refuse(`The signal has ${count} real parts but ${q.im.length} imaginary parts.`);
  }
  if (count === 0) refuse('The signal has no samples.');
  checkCount('The number of samples', count);
  if (typeof t0 !== 'number' || !Number.isFinite(t0)) {
    return refuse(
      `t0, the time of the first sample, must be a finite number, not ${describe(t0)}.`,
    );
  }
  if (typeof dt !== 'number' || !(dt > 0) || !Number.isFinite(t0 + count * dt)) {
    return refuse(`dt, the time step, must be a finite number above 0, not ${describe(dt)}.`);
  }
  const plane = (values: ArrayLike<number>): Float64Array => {
    for (let n = 0; n < count; n++) {
      if (Number.isFinite(values[n])) continue;
      refuse(
        `Sample ${n}, at t = ${t0 + n * dt}, is ${describe(values[n])}. Every sample must be a finite number.`,
      );
    }
    return values instanceof Float64Array ? values : Float64Array.from(values);
  };
  return { q: { re: plane(q.re), im: plane(q.im) }, t0, dt };
}
