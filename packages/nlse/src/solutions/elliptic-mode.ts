/**
 * The solution of v′ = Lv on a dn or cn wave. The matrix
 *
 *     M(τ) = [[−ig, λf + if′/2], [−λf + if′/2, ig]],   g = λ² − f²/2 + σ/4,
 *
 * obeys M′ = LM − ML, so exp(yM) commutes with the motion in τ. A solution is therefore kept as
 * exp(Y M(τ)) e, with a plain vector e and all growth in the number Y. Each step of a Taylor series
 * adds to Y. That loses neither Floquet solution, and one period serves for every τ.
 */
import type { Complex } from '@nft/core';
import { abs, add, complex, div, log, mul, scale, sqrt, sub } from '@nft/core/internal';
import { applied, EVEN, flowed, type Mode, type Traceless, type Vector } from './modes.js';
import { slipped, type Slip } from './rounding.js';
import type { Seed } from './seed.js';

type Wave = NonNullable<Seed['wave']>;

/** The poles of f lie π/2 or more from the real axis, so steps of 1/4 leave 0.16²² = 3e-18. */
const TERMS = 22;
const LONGEST_STEP = 0.25;

/** At most two of these are eigenvectors of M. */
const PLAIN: readonly Vector[] = [EVEN, [complex(1), complex(-1)], [complex(1), complex(0, 1)]];

/** The Taylor series of e from the start of a step on, and Y there. */
interface Node {
  v: number[][];
  offset: Complex;
}

export function stepsPerPeriod(wave: Wave, lambda: Complex): number {
  return Math.ceil(wave.period * Math.max(1 / LONGEST_STEP, 2 * abs(lambda)));
}

export function ellipticMode(seed: Seed, wave: Wave, lambda: Complex, slip: Slip): Mode {
  const centre = add(mul(lambda, lambda), complex(seed.sigma / 4));
  const square = add(mul(centre, centre), complex(seed.constant / 4));
  const rho = sqrt(slipped(square, abs(centre) ** 2 + abs(square), slip));
  const matrixAt = (f: number, slope: number): Traceless => ({
    diagonal: complex(centre.im, (f * f) / 2 - centre.re),
    above: complex(lambda.re * f, slope / 2 + lambda.im * f),
    below: complex(-lambda.re * f, slope / 2 - lambda.im * f),
  });

  const count = stepsPerPeriod(wave, lambda);
  const step = wave.period / count;
  const nodes: Node[] = [];
  let [start, offset] = [EVEN, complex(0)];
  for (let j = 0; j < count; j++) {
    const f = waveSeries(seed.sigma, ...wave.at(j * step));
    const v = vectorSeries(f, lambda, start);
    nodes.push({ v, offset });
    const isLast = j === count - 1;
    const matrix = matrixAt(...wave.at(isLast ? 0 : (j + 1) * step));
    start = isLast ? EVEN : leastSpecial(matrix);
    const gain = flowTime(matrix, rho, start, vectorAt(v, step));
    offset = slipped(add(offset, gain), abs(gain) + abs(offset), slip);
  }

  return {
    wavenumber: scale(mul(rho, offset), 1 / wave.period),
    rate: rho,
    at(tau, y) {
      const periods = Math.floor(tau / wave.period);
      const rest = Math.min(Math.max(tau - periods * wave.period, 0), wave.period);
      const index = Math.min(Math.floor(rest / step), count - 1);
      const [node, s] = [nodes[index], rest - index * step];
      const whole = scale(offset, periods);
      const total = slipped(add(add(y, whole), node.offset), abs(y) + abs(whole), slip);
      return flowed(matrixAt(...wave.at(rest)), rho, total, vectorAt(node.v, s));
    },
  };
}

/** From f″ = σf − 2f³. */
function waveSeries(sigma: number, value: number, slope: number): number[] {
  const f = [value, slope];
  const squares: number[] = [];
  for (let n = 0; f.length <= TERMS; n++) {
    squares.push(productTerm(f, f, n));
    f.push((sigma * f[n] - 2 * productTerm(f, squares, n)) / ((n + 1) * (n + 2)));
  }
  return f;
}

/** The series of the four real parts of v: Re v₁, Im v₁, Re v₂ and Im v₂. */
function vectorSeries(f: number[], { re, im }: Complex, [upper, lower]: Vector): number[][] {
  const [a, b, c, d] = [[upper.re], [upper.im], [lower.re], [lower.im]];
  for (let n = 0; n < TERMS; n++) {
    a.push((im * a[n] + re * b[n] + productTerm(f, c, n)) / (n + 1));
    b.push((im * b[n] - re * a[n] + productTerm(f, d, n)) / (n + 1));
    c.push(-(im * c[n] + re * d[n] + productTerm(f, a, n)) / (n + 1));
    d.push(-(im * d[n] - re * c[n] + productTerm(f, b, n)) / (n + 1));
  }
  return [a, b, c, d];
}

function productTerm(x: number[], y: number[], n: number): number {
  let sum = 0;
  for (let k = 0; k <= n; k++) sum += x[k] * y[n - k];
  return sum;
}

function valueAt(series: number[], s: number): number {
  let value = 0;
  for (let n = series.length - 1; n >= 0; n--) value = value * s + series[n];
  return value;
}

function vectorAt([a, b, c, d]: number[][], s: number): Vector {
  return [complex(valueAt(a, s), valueAt(b, s)), complex(valueAt(c, s), valueAt(d, s))];
}

function cross(u: Vector, v: Vector): Complex {
  return sub(mul(u[0], v[1]), mul(u[1], v[0]));
}

/** The plain vector that is furthest from being an eigenvector. */
function leastSpecial(matrix: Traceless): Vector {
  const turns = PLAIN.map((e) => abs(cross(e, applied(matrix, e))));
  return PLAIN[Math.max(0, turns.indexOf(Math.max(...turns)))];
}

/** The Y for which exp(YM) takes `from` to the direction of `to`. It solves tan(ρY)/ρ = ratio. */
function flowTime(matrix: Traceless, rho: Complex, from: Vector, to: Vector): Complex {
  const [cosine, sine] = [cross(to, applied(matrix, from)), cross(from, to)];
  const turned = mul(complex(-rho.im, rho.re), sine);
  if (abs(turned) >= abs(cosine) / 2) {
    return div(
      log(div(add(cosine, turned), sub(cosine, turned))),
      complex(-2 * rho.im, 2 * rho.re),
    );
  }
  // The series of artanh(w)/w keeps the digits that the logarithm loses for small ρ.
  const w = div(turned, cosine);
  const square = mul(w, w);
  let sum = complex(0);
  for (let n = 55; n > 0; n -= 2) sum = add(mul(sum, square), complex(1 / n));
  return mul(div(sine, cosine), sum);
}
