import {
  NftError,
  signalFromFunction,
  type Complex,
  type ComplexArray,
  type Signal,
} from '@nft/core';

/** The b of A sech t. For κ = 1 it has bound states only if A > ½. */
export function sechB(amplitude: number, kappa = 1) {
  const height = kappa === 1 ? Math.sin(Math.PI * amplitude) : Math.sinh(Math.PI * amplitude);
  return (xi: number) => (-kappa * height) / Math.cosh(Math.PI * xi);
}

export function sech(amplitude: number) {
  return (t: number) => amplitude / Math.cosh(t);
}

/** The bound states of A sech t. */
export function sechStates(amplitude: number) {
  return Array.from({ length: Math.ceil(amplitude - 0.5) }, (_, k) => ({
    lambda: { re: 0, im: amplitude - 0.5 - k },
    norming: { re: k % 2 === 0 ? -1 : 1, im: 0 },
  }));
}

export function valuesAt(xi: number[], f: (xi: number) => number): ComplexArray {
  return { re: Float64Array.from(xi, f), im: new Float64Array(xi.length) };
}

export function evenly(from: number, to: number, count: number) {
  return Array.from({ length: count }, (_, j) => from + ((to - from) * j) / (count - 1));
}

/** The worst error of the samples, over the peak of the exact ones. */
export function errorOf({ q, t0, dt }: Signal, exact: (t: number) => number | Complex) {
  const samples = q.re.length;
  const window = [t0 - dt / 2, t0 + (samples - 0.5) * dt] as const;
  const { re, im } = signalFromFunction(exact, { window, samples }).q;
  const most = (size: (n: number) => number) => re.reduce((m, _, n) => Math.max(m, size(n)), 0);
  return (
    most((n) => Math.hypot(q.re[n] - re[n], q.im[n] - im[n])) /
    most((n) => Math.hypot(re[n], im[n]))
  );
}

export function refusal(call: () => unknown) {
  try {
    call();
  } catch (error) {
    if (error instanceof NftError) return `${error.code}: ${error.message}`;
    throw error;
  }
  return 'no refusal';
}
