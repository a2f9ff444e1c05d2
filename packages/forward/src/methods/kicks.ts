/**
 * Each sample acts as an impulse q·dt at its own time: Strang splitting. With w = e^{2iξ·dt}, a step is
 *
 *     [[c, s·w], [−κs*, c·w]],   c = cos(|q|dt),   s = q sin(|q|dt)/|q|   (cosh and sinh for κ = −1),
 *
 * so a and b are polynomials in w, which a product tree gives in O(D log² D).
 */
import { modulus } from '@nft/core/internal';
import { evaluateOnCircle } from '@nft/poly';
import { polyKernels, unpackEntries } from '@nft/poly/internal';
import { rotate } from '../continuous/scattered.js';
import type { ForwardMethod } from './method.js';

export const kicks: ForwardMethod = {
  name: 'kicks',
  order: 2,
  source:
    'Strang splitting in the product tree of Wahls and Poor, "Fast Numerical Nonlinear Fourier Transforms"',
  scatter({ q, t0, dt }, xi, { kappa, backend }) {
    const count = q.re.length;
    const data = new Float64Array(16 * count);
    for (let n = 0; n < count; n++) {
      const angle = modulus(q.re[n], q.im[n]) * dt;
      const c = kappa === 1 ? Math.cos(angle) : Math.cosh(angle);
      const sine = kappa === 1 ? Math.sin(angle) : Math.sinh(angle);
      const weight = angle === 0 ? 0 : (dt * sine) / angle;
      const [re, im] = [weight * q.re[n], weight * q.im[n]];
      const entries = [c, 0, 0, 0, 0, re, 0, im, -kappa * re, 0, kappa * im, 0, 0, c, 0, 0];
      data.set(entries, 16 * (count - 1 - n));
    }
    const starts = new Float64Array(count + 1).map((_, n) => 2 * n);
    const product = polyKernels(backend).multiplyMatrices({ order: 2, data, starts });
    const entries = unpackEntries(product.data, 4);
    const angles = xi.map((x) => 2 * x * dt);
    const [a, b] = [entries[0], entries[2]].map((entry) => {
      if (!entry.re.every(Number.isFinite)) return { re: xi.map(() => NaN), im: xi.map(() => NaN) };
      const { re, im } = evaluateOnCircle(entry, angles, { backend });
      const factor = 2 ** product.exponent;
      return { re: re.map((x) => x * factor), im: im.map((x) => x * factor) };
    });
    xi.forEach((x, k) => rotate(b, k, -2 * x * (t0 + (count - 1) * dt)));
    return { a, b };
  },
};
