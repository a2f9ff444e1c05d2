/** Arithmetic on truncated real series in t > 0 that may start with a negative power. */

/** t^order Σ terms[k] tᵏ + O(t^end). A constant has one term, and no end. */
export interface Laurent {
  order: number;
  terms: number[];
  end: number;
}

/** What is left of two terms that cancel is rounding, and must not be taken for a leading term. */
const CANCELLED = 8 * Number.EPSILON;

/** Whole powers up to this are products, which stay accurate where the leading term is tiny. */
const MOST_FACTORS = 64;

export function constant(value: number): Laurent {
  return { order: 0, terms: [value], end: Infinity };
}

/** What has no such series, as √t or log t. It spreads to every result. */
export const NO_SERIES: Laurent = /* @__PURE__ */ constant(NaN);

export function termOf({ order, terms }: Laurent, power: number): number {
  return terms[power - order] ?? 0;
}

/** Each term may use those before it. */
export function built(
  order: number,
  end: number,
  term: (k: number, earlier: readonly number[]) => number,
): Laurent {
  const terms: number[] = [];
  const count = end === Infinity ? 1 : end - order;
  for (let k = 0; k < count; k++) terms.push(term(k, terms));
  return { order, terms, end };
}

/** Without its leading zeros. */
export function trimmed(u: Laurent): Laurent {
  if (u.terms[0] !== 0 || u.end === Infinity) return u;
  const first = u.terms.findIndex((own) => own !== 0);
  const zeros = first < 0 ? u.terms.length : first;
  return { order: u.order + zeros, terms: u.terms.slice(zeros), end: u.end };
}

export function scaled(u: Laurent, factor: number): Laurent {
  return { order: u.order, terms: u.terms.map((own) => own * factor), end: u.end };
}

export function sum(u: Laurent, v: Laurent): Laurent {
  const order = Math.min(u.order, v.order);
  return built(order, Math.min(u.end, v.end), (k) => {
    const own = termOf(u, order + k);
    const total = own + termOf(v, order + k);
    return Math.abs(total) < CANCELLED * Math.abs(own) ? 0 : total;
  });
}

export function product(u: Laurent, v: Laurent): Laurent {
  return built(u.order + v.order, Math.min(u.end + v.order, v.end + u.order), (k) => {
    let total = 0;
    const last = Math.min(k, u.terms.length - 1);
    for (let j = Math.max(0, k - v.terms.length + 1); j <= last; j++) {
      total += u.terms[j] * v.terms[k - j];
    }
    return total;
  });
}

export function quotient(u: Laurent, divisor: Laurent): Laurent {
  const v = trimmed(divisor);
  if (v.terms.length === 0) return NO_SERIES;
  const order = u.order - v.order;
  return built(order, order + Math.min(u.end - u.order, v.end - v.order), (k, earlier) => {
    let total = u.terms[k] ?? 0;
    for (let j = 1; j <= k && j < v.terms.length; j++) total -= v.terms[j] * earlier[k - j];
    return total / v.terms[0];
  });
}

export function raised(base: Laurent, exponent: number): Laurent {
  if (Number.isInteger(exponent) && exponent >= 0 && exponent <= MOST_FACTORS) {
    if (exponent < 2) return exponent === 0 ? constant(1) : base;
    const half = raised(base, exponent >> 1);
    const square = product(half, half);
    return exponent % 2 === 0 ? square : product(square, base);
  }
  const u = trimmed(base);
  const order = u.order * exponent + 0;
  if (u.terms.length === 0 || !Number.isInteger(order)) return NO_SERIES;
  // From u f′ = exponent·u′ f.
  return built(order, order + u.end - u.order, (k, earlier) => {
    if (k === 0) return u.terms[0] ** exponent;
    let total = 0;
    for (let j = 1; j <= k; j++) total += (exponent * j - (k - j)) * u.terms[j] * earlier[k - j];
    return total / (k * u.terms[0]);
  });
}
