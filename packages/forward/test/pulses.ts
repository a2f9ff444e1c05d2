import { signalFromFunction, type ComplexArray, type Signal, type Spectrum } from '@nft/core';

export function sech(amplitude: number, samples = 512, half = 32): Signal {
  return signalFromFunction((t) => amplitude / Math.cosh(t), { window: [-half, half], samples });
}

/** Of length 2, in a window of length 4. */
export function rectangle(height: number): Signal {
  return signalFromFunction((t) => (Math.abs(t) < 1 ? height : 0), {
    window: [-2, 2],
    samples: 64,
  });
}

export function codes({ warnings }: Spectrum): string[] {
  return warnings.map(({ code }) => code);
}

export function largestDistance(x: ComplexArray, y: ComplexArray): number {
  return x.re.reduce(
    (most, re, k) => Math.max(most, Math.hypot(re - y.re[k], x.im[k] - y.im[k])),
    0,
  );
}

/** How far b is from that of A sech t, which is −sin(πA) sech(πξ). */
export function sechError({ continuous: { xi, b } }: Spectrum, amplitude: number): number {
  const re = xi.map((x) => -Math.sin(Math.PI * amplitude) / Math.cosh(Math.PI * x));
  return largestDistance(b, { re, im: new Float64Array(xi.length) });
}
