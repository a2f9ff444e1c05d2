/**
 * Formulas such as 1/(exp(x) − 1) or 1/x² − 1/sinh²x lose every digit towards x = 0. Where that is an end of
 * the domain, their Laurent series stands in for them.
 */
import { laurent, seriesFormula, type Laurent } from '@nft/expression/internal';

type RealFunction = (x: number) => number;

const EPS = Number.EPSILON;
const TERMS = 40;

/** The distances at which a loss is looked for. None is a power of 2, at which sums would be exact. */
const PROBES = [1.3e-30, 1.7e-22, 1.1e-17, 1.9e-14, 1.3e-12, 1.7e-11, 1.1e-10, 1.9e-9];

/** The formula must confirm the series to this share before the series stops converging. */
const CONFIRMED = 1e-11;

/** Beyond this share of the radius, a miss above `FEATURE` is a narrow feature that the series lacks. */
const LEGIBLE = 2 ** -12;
const FEATURE = 1e-4;

/** `size` adds the moduli of the terms. */
function sumAt({ order, terms }: Laurent, d: number): { value: number; size: number } {
  let [value, size] = [0, 0];
  for (let k = terms.length - 1; k >= 0; k--) {
    value = value * d + terms[k];
    size = size * d + Math.abs(terms[k]);
  }
  return { value: value * d ** order, size: size * d ** order };
}

/** The distance up to which the series is better than the formula. It is 0 if the formula will do. */
function radiusOf(series: Laurent, at: RealFunction, length: number): number {
  const last = { ...series, order: series.end - 4, terms: series.terms.slice(-4) };
  const converges = (d: number): boolean =>
    d < length && sumAt(last, d).size < (EPS / 4) * sumAt(series, d).size;
  const missAt = (d: number): number => {
    const { value, size } = sumAt(series, d);
    return Math.abs(at(d) - value) / size;
  };
  // A coefficient that vanishes at the end, as 1 − cos x, may round to 0 without harm.
  const harmless = series.order > 0 ? 2 : 0.5;
  let d = PROBES.findLast((own) => !(missAt(own) < harmless) && converges(own));
  if (d === undefined) return 0;
  // One agreement may be chance.
  while (converges(2 * d) && !(missAt(d) + missAt(0.7 * d) <= 8 * EPS)) d *= 2;
  return missAt(d) <= CONFIRMED ? d : 0;
}

/** `at` evaluates the formula, which must have no jumps or kinks. */
export function withoutCancellation(
  formula: string,
  at: RealFunction,
  [from, to]: readonly [number, number],
): RealFunction {
  if ((from !== 0 && to !== 0) || !/[+\-−]/.test(formula)) return at;
  const sign = from === 0 ? 1 : -1;
  const argument = Array.from({ length: TERMS }, (_, k) => (k === 1 ? sign : 0));
  const whole = seriesFormula(formula, 'x')(argument);
  if (!whole || whole.terms.length < TERMS / 2) return at;
  const series = laurent.trimmed(whole);
  const radius = radiusOf(series, (d) => at(sign * d), to - from);
  if (radius === 0) return at;
  return (x) => {
    const d = sign * x;
    if (!(d >= 0 && d < radius)) return at(x);
    const { value, size } = sumAt(series, d);
    const own = d > LEGIBLE * radius ? at(x) : value;
    return Math.abs(own - value) > FEATURE * size ? own : value;
  };
}
