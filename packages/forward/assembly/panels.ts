/** Reads the panels of src/model/model.ts. A panel is the address of its record. */
import { add, entry, mul, sub, wholeEntry } from '../../poly/assembly/simd';

export const PANEL_BYTES: usize = 56;

export function panelEnd(panel: usize): f64 {
  return entry(panel, 1);
}

export function panelSeries(panel: usize, coefficients: usize): usize {
  return coefficients + 8 * wholeEntry(panel, 2);
}

export function panelTerms(panel: usize): usize {
  return wholeEntry(panel, 3);
}

export function panelRate(panel: usize): f64 {
  return entry(panel, 4);
}

export function panelSize(panel: usize): f64 {
  return entry(panel, 5);
}

export function continuesLast(panel: usize): bool {
  return entry(panel, 6) !== 0;
}

/** The first panel from this one on that ends after t. */
export function panelAt(panel: usize, t: f64): usize {
  while (panelEnd(panel) <= t) panel += PANEL_BYTES;
  return panel;
}

/** q at the midpoints of n steps of length h, by four Clenshaw sums at once. May write three more. */
export function sampleMidpoints(
  panel: usize,
  coefficients: usize,
  from: f64,
  h: f64,
  n: usize,
  output: usize,
): void {
  for (let i: usize = 0; i < n; panel += PANEL_BYTES) {
    const start = entry(panel, 0) - from;
    const end = panelEnd(panel) - from;
    const stop = <usize>max(0, min(<f64>n, ceil(end / h - 0.5)));
    const first = panelSeries(panel, coefficients);
    const last = first + 16 * (panelTerms(panel) - 1);
    const unit = 4 / (end - start);
    const stride = f64x2.splat(unit * h);
    for (; i < stop; i += 4) {
      const x0 = f64x2.splat(((<f64>i + 0.5) * h - start) * unit - 2);
      const x1 = add(x0, stride);
      const x2 = add(x1, stride);
      const x3 = add(x2, stride);
      let u0 = f64x2.splat(0);
      let u1 = u0;
      let u2 = u0;
      let u3 = u0;
      let v0 = u0;
      let v1 = u0;
      let v2 = u0;
      let v3 = u0;
      for (let term = last; term !== first; term -= 16) {
        const c = v128.load(term);
        const w0 = add(mul(x0, u0), sub(c, v0));
        const w1 = add(mul(x1, u1), sub(c, v1));
        const w2 = add(mul(x2, u2), sub(c, v2));
        const w3 = add(mul(x3, u3), sub(c, v3));
        v0 = u0;
        v1 = u1;
        v2 = u2;
        v3 = u3;
        u0 = w0;
        u1 = w1;
        u2 = w2;
        u3 = w3;
      }
      const c = v128.load(first);
      const half = f64x2.splat(0.5);
      const to = output + 16 * i;
      v128.store(to, add(mul(mul(half, x0), u0), sub(c, v0)));
      v128.store(to, add(mul(mul(half, x1), u1), sub(c, v1)), 16);
      v128.store(to, add(mul(mul(half, x2), u2), sub(c, v2)), 32);
      v128.store(to, add(mul(mul(half, x3), u3), sub(c, v3)), 48);
    }
    i = stop;
  }
}
