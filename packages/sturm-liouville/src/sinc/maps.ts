/**
 * Conformal maps φ from the line of t onto a domain. Each is a chain of stages, and ends in x itself on
 * the whole line, and elsewhere in the distance from an end, which survives where x would round to the end.
 * Numbers of equations are those of Gaudreau's thesis; φ₁, φ₂ and φ₃ are Eggert's maps.
 */
import { DOUBLE, type Arithmetic } from './arithmetic.js';

export interface Image<T> {
  /** On an interval it is a fraction of the length, and negative if it is taken from the right end. */
  value: T;
  slope: T;
  /** φ″/φ′. */
  bend: T;
  /** What the map adds to the potential: s = ¾(φ″/φ′)² − φ‴/2φ′. */
  s: T;
}

export interface ConformalMap {
  at<T>(arithmetic: Arithmetic<T>, t: T): Image<T>;
  inverse(value: number): number;
}

/** The map t ↦ outer(inner(t)). */
export function compose(outer: ConformalMap, inner: ConformalMap): ConformalMap {
  return {
    at(arithmetic, t) {
      const { add, mul } = arithmetic;
      const g = inner.at(arithmetic, t);
      const f = outer.at(arithmetic, g.value);
      return {
        value: f.value,
        slope: mul(f.slope, g.slope),
        bend: add(mul(f.bend, g.slope), g.bend),
        s: add(mul(mul(g.slope, g.slope), f.s), g.s),
      };
    },
    inverse: (value) => inner.inverse(outer.inverse(value)),
  };
}

/** centre + width·t. */
export function affine(centre: number, width: number): ConformalMap {
  return {
    at: ({ add, from, scale }, t) => ({
      value: add(from(centre), scale(t, width)),
      slope: from(width),
      bend: from(0),
      s: from(0),
    }),
    inverse: (value) => (value - centre) / width,
  };
}

/** width·sinh t + Σ polynomial[j]·t^j, (6.44). */
export function sinh(width: number = 1, polynomial: readonly number[] = []): ConformalMap {
  const map: ConformalMap = {
    at(arithmetic, t) {
      const { add, from, mul, scale } = arithmetic;
      const hyperbolic = arithmetic.hyperbolic(t);
      const derivatives = [0, 1, 2, 3].map((order) => {
        let sum = from(0);
        for (let j = polynomial.length - 1; j >= order; j--) {
          let term = from(polynomial[j]);
          for (let k = 0; k < order; k++) term = scale(term, j - k);
          sum = add(mul(sum, t), term);
        }
        return add(scale(hyperbolic[order % 2], width), sum);
      });
      return fromDerivatives(arithmetic, derivatives);
    },
    inverse: (value) =>
      polynomial.length > 1
        ? invert(map, value)
        : Math.asinh((value - (polynomial[0] ?? 0)) / width),
  };
  return map;
}

/** 1.05 e^(1.3t) − 1.2 e^(−0.94t), which stands for sinh t in (7.35). */
export const SKEWED_SINH: ConformalMap = {
  at(arithmetic, t) {
    const { add, exp, scale } = arithmetic;
    let [up, down] = [scale(exp(scale(t, 1.3)), 1.05), scale(exp(scale(t, -0.94)), -1.2)];
    const derivatives = [add(up, down)];
    for (let order = 1; order <= 3; order++) {
      [up, down] = [scale(up, 1.3), scale(down, -0.94)];
      derivatives.push(add(up, down));
    }
    return fromDerivatives(arithmetic, derivatives);
  },
  inverse: (value) => invert(SKEWED_SINH, value),
};

/** φ₁ = 1/(1 + e^−t), onto an interval. */
export const LOGISTIC: ConformalMap = {
  at({ add, div, exp, from, mul, scale, sub, toNumber }, t) {
    const side = toNumber(t) > 0 ? -1 : 1;
    const small = exp(scale(t, side));
    const near = div(small, add(from(1), small));
    const far = sub(from(1), near);
    return {
      value: scale(near, side),
      slope: mul(near, far),
      bend: scale(sub(far, near), side),
      s: from(0.25),
    };
  },
  inverse: (value) => Math.sign(value) * (Math.log(Math.abs(value)) - Math.log1p(-Math.abs(value))),
};

/** φ₂ = e^t, onto a half line. */
export const EXPONENTIAL: ConformalMap = {
  at({ exp, from }, t) {
    const value = exp(t);
    return { value, slope: value, bend: from(1), s: from(0.25) };
  },
  inverse: Math.log,
};

/** φ₃ = asinh e^t, onto a half line. */
export const ASINH_EXPONENTIAL: ConformalMap = {
  at({ add, div, exp, from, log1p, mul, scale, sqrt, sub, toNumber }, t) {
    const isLarge = toNumber(t) > 0;
    const small = exp(isLarge ? scale(t, -1) : t);
    const square = mul(small, small);
    const root = sqrt(add(from(1), square));
    const bend = div(isLarge ? square : from(1), add(from(1), square));
    return {
      value: isLarge ? add(t, log1p(root)) : log1p(add(small, div(square, add(from(1), root)))),
      slope: div(isLarge ? from(1) : small, root),
      bend,
      s: sub(bend, scale(mul(bend, bend), 0.75)),
    };
  },
  inverse: (value) => value + Math.log(-Math.expm1(-2 * value) / 2),
};

/** log(1 + e^t), onto a half line: the outer stage of (7.30) and (7.35). */
export const SOFTPLUS: ConformalMap = {
  at({ add, div, exp, from, log1p, mul, scale, toNumber }, t) {
    const isLarge = toNumber(t) > 0;
    const small = exp(isLarge ? scale(t, -1) : t);
    const sum = add(from(1), small);
    const slope = div(isLarge ? from(1) : small, sum);
    const bend = div(isLarge ? small : from(1), sum);
    return {
      value: isLarge ? add(t, log1p(small)) : log1p(small),
      slope,
      bend,
      s: scale(mul(bend, add(from(1), slope)), 0.25),
    };
  },
  inverse: (value) => value + Math.log(-Math.expm1(-value)),
};

function fromDerivatives<T>(
  { div, mul, scale, sub }: Arithmetic<T>,
  [value, slope, second, third]: T[],
): Image<T> {
  const bend = div(second, slope);
  return {
    value,
    slope,
    bend,
    s: sub(scale(mul(bend, bend), 0.75), scale(div(third, slope), 0.5)),
  };
}

/** By bisection, for a rising map of the line onto itself. */
function invert(map: ConformalMap, value: number): number {
  let [low, high] = [-512, 512];
  for (let halving = 0; halving < 66; halving++) {
    const middle = (low + high) / 2;
    if (map.at(DOUBLE, middle).value < value) low = middle;
    else high = middle;
  }
  return low;
}
