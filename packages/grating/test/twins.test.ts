import type { Complex, ComplexArray, Kappa } from '@nft/core';
import { expect, test } from 'vitest';
import { gradientOf } from '../src/design/gradient.js';
import { gratingKernels } from '../src/kernels/select.js';

const angles = Float64Array.of(-0.4, 0.01, 0.2, 0.7, 2);
const layers = {
  re: Float64Array.from({ length: 9 }, (_, n) => 0.4 * Math.sin(n * n)),
  im: Float64Array.from({ length: 9 }, (_, n) => 0.3 * Math.cos(3 * n)),
};

/** Half the sum of |r − (0.3 + 0.1ij)|², and its gradient. */
function lossOf(values: ComplexArray, kappa: Kappa, backend: 'wasm' | 'js') {
  let value = 0;
  const weight = (r: Complex, j: number) => {
    const e = { re: r.re - 0.3, im: r.im - 0.1 * j };
    value += (e.re ** 2 + e.im ** 2) / 2;
    return e;
  };
  const gradient = gradientOf(values, angles, weight, { kappa, sweeps: gratingKernels(backend) });
  return { value, gradient };
}

test.each([1, -1] as const)('both kernels give the derivative of the loss for κ = %d', (kappa) => {
  const [wasm, js] = [lossOf(layers, kappa, 'wasm'), lossOf(layers, kappa, 'js')];
  for (const part of ['re', 'im'] as const) {
    layers[part].forEach((_, n) => {
      const [before, after] = [-1e-6, 1e-6].map((step) => {
        const moved = layers[part].map((x, m) => (m === n ? x + step : x));
        return lossOf({ ...layers, [part]: moved }, kappa, 'js').value;
      });
      expect(js.gradient[part][n]).toBeCloseTo((after - before) / 2e-6, 8);
      expect(wasm.gradient[part][n]).toBeCloseTo(js.gradient[part][n], 13);
    });
  }
});
