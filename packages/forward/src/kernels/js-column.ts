/**
 * Steps of the first column of a transfer matrix, at many λ. The twin of assembly/column.ts.
 *
 * The column is e^{−iλt}(1 + α, β). Free motion then leaves α alone and turns β, and a weak signal
 * keeps its relative accuracy. Each node holds Re α, Im α, Re β, Im β.
 */
import type { Complex, ComplexArray, Kappa } from '@nft/core';
import { add, at, complex, conj, exp, mul, scale, sub } from '@nft/core/internal';

/** e^{iλt}. */
export function turn(lambda: Complex, t: number): Complex {
  return exp(complex(-lambda.im * t, lambda.re * t));
}

/** e^{iλt} − 1. A factor near 1 would carry the same rounding error into every step. */
export function turnLessOne(lambda: Complex, t: number): Complex {
  const growth = Math.expm1(-lambda.im * t);
  const versine = 2 * Math.sin((lambda.re * t) / 2) ** 2;
  return complex(growth - versine * (1 + growth), Math.sin(lambda.re * t) * (1 + growth));
}

export function drift(column: Float64Array, nodes: ComplexArray, length: number): void {
  for (let j = 0; j < nodes.re.length; j++) {
    const beta = mul(complex(column[4 * j + 2], column[4 * j + 3]), turn(at(nodes, j), 2 * length));
    column[4 * j + 2] = beta.re;
    column[4 * j + 3] = beta.im;
  }
}

/**
 * Strang steps of length h: half a drift, an impulse qh, half a drift. The impulse is the rotation
 * [[1, τ], [−κτ*, 1]]/√(1 + κ|τ|²) with τ = q tan(|q|h)/|q|, by the Padé form of tan or tanh.
 * The square roots are the same for all λ, and are divided out at the end.
 */
export function kick(
  column: Float64Array,
  nodes: ComplexArray,
  samples: readonly Complex[],
  h: number,
  kappa: Kappa,
): void {
  let norm = 1;
  let excess = 0;
  const impulses = samples.map((q) => {
    const x = kappa * h * h * (q.re * q.re + q.im * q.im);
    const tangent = (945 + x * (x - 105)) / (945 + x * (15 * x - 420));
    excess += x * tangent * tangent * (1 + excess);
    norm *= 1 + x * tangent * tangent;
    return scale(q, h * tangent);
  });
  const root = Math.sqrt(excess > -0.5 ? 1 + excess : norm);
  for (let j = 0; j < nodes.re.length; j++) {
    const half = turnLessOne(at(nodes, j), h);
    const whole = turnLessOne(at(nodes, j), 2 * h);
    let [ar, ai] = [column[4 * j], column[4 * j + 1]];
    const beta = complex(column[4 * j + 2], column[4 * j + 3]);
    let { re: br, im: bi } = add(beta, mul(beta, half));
    for (let i = 0; i < impulses.length; i++) {
      const { re: tr, im: ti } = impulses[i];
      const re = br - kappa * (tr * (1 + ar) + ti * ai);
      const im = bi - kappa * (tr * ai - ti * (1 + ar));
      ar += tr * br - ti * bi;
      ai += tr * bi + ti * br;
      const w = i === impulses.length - 1 ? half : whole;
      br = re + (re * w.re - im * w.im);
      bi = im + (re * w.im + im * w.re);
    }
    column[4 * j] = ar / root - excess / (root * (1 + root));
    column[4 * j + 1] = ai / root;
    column[4 * j + 2] = br / root;
    column[4 * j + 3] = bi / root;
  }
}

/**
 * The exact step over a constant q: cos ωL + (sin ωL)/ω times the system's matrix, with
 * ω² = λ² + κ|q|². Both come from Taylor series over L/2^halvings, and the double-angle formulas.
 */
export function crossConstant(
  column: Float64Array,
  nodes: ComplexArray,
  q: Complex,
  length: number,
  halvings: number,
  kappa: Kappa,
): void {
  const one = complex(1);
  const h = length / 2 ** halvings;
  for (let j = 0; j < nodes.re.length; j++) {
    const lambda = at(nodes, j);
    const square = add(mul(lambda, lambda), scale(mul(q, conj(q)), kappa));
    let [cos, sinc] = [one, one];
    for (let m = 18; m > 0; m -= 2) {
      cos = sub(one, scale(mul(square, cos), (h * h) / (m * (m - 1))));
      sinc = sub(one, scale(mul(square, sinc), (h * h) / (m * (m + 1))));
    }
    sinc = scale(sinc, h);
    for (let doubling = 0; doubling < halvings; doubling++) {
      [cos, sinc] = [sub(mul(cos, cos), mul(square, mul(sinc, sinc))), scale(mul(sinc, cos), 2)];
    }
    const a = complex(1 + column[4 * j], column[4 * j + 1]);
    const b = complex(column[4 * j + 2], column[4 * j + 3]);
    const iLambda = complex(-lambda.im, lambda.re);
    const slopeA = sub(mul(q, b), mul(iLambda, a));
    const slopeB = sub(mul(iLambda, b), scale(mul(conj(q), a), kappa));
    const nextA = mul(add(mul(cos, a), mul(sinc, slopeA)), turn(lambda, length));
    const nextB = mul(add(mul(cos, b), mul(sinc, slopeB)), turn(lambda, length));
    column.set([nextA.re - 1, nextA.im, nextB.re, nextB.im], 4 * j);
  }
}
