import { gaussLegendre, mul, type Rule } from '@nft/core/internal';
import { END, PANEL_STRIDE, panelAt, panelValue, TERMS, type Model } from '../model/model.js';

/** Re ∫ q r dt, by a Gauss rule that is exact wherever both are one polynomial. */
export function overlap(q: Model, r: Model): number {
  const rules = new Map<number, Rule>();
  const [start, end] = [Math.max(q.start, r.start), Math.min(q.end, r.end)];
  let [first, second] = [panelAt(q.panels, start), panelAt(r.panels, start)];
  let sum = 0;
  for (let from = start; from < end;) {
    const to = Math.min(q.panels[first + END], r.panels[second + END]);
    const count = Math.ceil((q.panels[first + TERMS] + r.panels[second + TERMS]) / 2);
    const rule = rules.get(count) ?? gaussLegendre(count);
    rules.set(count, rule);
    const half = (to - from) / 2;
    for (let j = 0; j < count; j++) {
      const step = half * (1 + rule.nodes[j]);
      const product = mul(panelValue(q, first, from, step), panelValue(r, second, from, step));
      sum += half * rule.weights[j] * product.re;
    }
    if (q.panels[first + END] === to) first += PANEL_STRIDE;
    if (r.panels[second + END] === to) second += PANEL_STRIDE;
    from = to;
  }
  return sum;
}
