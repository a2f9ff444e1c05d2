/**
 * Simple solitons without radiation, from a linear system that is as well conditioned as the signal.
 *
 * A pole may be taken at xₖ = λₖ with the weight yₖ = −bₖ e^{2iλₖt}, or reflected, at xₖ = λₖ* with
 * yₖ = 1/(bₖ e^{2iλₖt})*. The signal is the same either way, but the residues
 *
 *     cₖ = (xₖ − xₖ*) yₖ Π (xₖ − xⱼ*)/(xₖ − xⱼ)  over j ≠ k
 *
 * are not, and at each time some choice makes every |cₖ| at most 2 Im λₖ. Then, with * entry by entry,
 *
 *     Mⱼₖ = √cⱼ (√cₖ)* / (xⱼ − xₖ*),    (I + M*M) γ = (√c)*,    q = 2i Σ (√cₖ)* γₖ.
 *
 * Poles whose cₖ is negligible are left out, so a time costs O(K) and the cube of the number of
 * solitons that are near it. The choice is made on logarithms, so no distance is too large.
 */
import type { Complex } from '@nft/core';
import {
  abs,
  add,
  complex,
  complexArray,
  conj,
  div,
  exp,
  modulus,
  mul,
  scale,
  setAt,
  sub,
} from '@nft/core/internal';
import type { Engine } from '../engine.js';
import type { Row } from '../kernels/kernels.js';
import type { Noise } from '../noise.js';
import type { Wave } from '../wave.js';
import type { Route, Run } from './route.js';
import { logProduct } from './residues.js';
import { rest, Rows } from './rows.js';
import type { Soliton } from './solitons.js';

/** A pole is left out if its residue is below e⁻⁴² ≈ 2⁻⁶⁰ of the largest. */
const NEGLIGIBLE = 42;

/** A pole is switched only if that gains this much, so that rounding cannot switch it back. */
const MARGIN = 1e-3;

export function reflectedPoles({ kernels }: Engine): Route {
  return {
    floor: 1e-13,
    spikes: () => 0,
    signal(solitons: readonly Soliton[], times: Float64Array, run: Run): Wave {
      const choice = new Choice(solitons);
      const q = complexArray(times.length);
      times.forEach((t, n) => {
        if (n % 32 === 0) run.report?.(n / times.length);
        const poles = choice.at(t).map((k) => choice.pole(k, t, run.noise));
        const value = kernels.withRows('double', (arithmetic) =>
          field(new Rows(arithmetic, 'double'), poles),
        );
        setAt(q, n, value);
      });
      return { q };
    },
    seconds(solitons: readonly Soliton[], times: Float64Array, count: number): number {
      const setUp = 1e-6 * solitons.length ** 2;
      // Even to look would take seconds.
      if (setUp > 30) return Infinity;
      const choice = new Choice(solitons);
      const sizes = Array.from(times, (t) => choice.at(t).length);
      const solving = sizes.reduce((sum, m) => sum + 2e-9 * (m + 16) ** 3, 0) / sizes.length;
      return count * (kernels.slowness * solving + 1e-8 * solitons.length) + setUp;
    },
  };
}

interface Pole {
  x: Complex;
  /** √c. */
  root: Complex;
}

/** Which poles are reflected. The choice for one time is the start for the next. */
class Choice {
  private readonly solitons: readonly Soliton[];
  /** −1 for a reflected pole, and 1 otherwise. */
  private readonly sides: Float64Array;
  /** Σ sideⱼ · ln |(λₖ − λⱼ*)/(λₖ − λⱼ)| over j ≠ k. */
  private readonly pulls: Float64Array;
  private readonly logHeights: Float64Array;
  /** ln(cₖ/yₖ), where it has been needed since the last switch. */
  private logFactors: Map<number, Complex> = new Map();

  constructor(solitons: readonly Soliton[]) {
    this.solitons = solitons;
    this.sides = new Float64Array(solitons.length).fill(1);
    this.pulls = new Float64Array(solitons.length);
    this.logHeights = Float64Array.from(solitons, ({ lambda }) => Math.log(lambda.im));
    solitons.forEach((_, j) => this.addPull(j, 1));
  }

  /** Switches poles until no residue is large, and returns those that count. */
  at(t: number): number[] {
    const { solitons, sides, logHeights } = this;
    // Each switch raises a principal minor, so they end. The bound is for numbers out of range.
    for (let switches = 0; switches < 64 * solitons.length; switches++) {
      let worst = 0;
      for (let k = 1; k < solitons.length; k++) {
        if (this.level(k, t) > this.level(worst, t)) worst = k;
      }
      if (!(this.level(worst, t) > MARGIN)) break;
      sides[worst] *= -1;
      this.addPull(worst, 2 * sides[worst]);
      this.logFactors.clear();
    }
    let largest = -Infinity;
    for (let k = 0; k < solitons.length; k++) {
      largest = Math.max(largest, this.level(k, t) + logHeights[k]);
    }
    const near: number[] = [];
    for (let k = 0; k < solitons.length; k++) {
      if (!(this.level(k, t) + logHeights[k] < largest - NEGLIGIBLE)) near.push(k);
    }
    return near;
  }

  pole(k: number, t: number, noise?: Noise): Pole {
    const { lambda, logNorming } = this.solitons[k];
    const x = this.place(k);
    const logFactor = this.logFactor(k);
    const phase = mul(lambda, complex(0, 2 * t));
    const exponent = add(logNorming, phase);
    const logWeight = this.sides[k] > 0 ? exponent : complex(-exponent.re, exponent.im);
    let logResidue = add(logWeight, logFactor);
    if (noise) {
      const size = abs(phase) + abs(logFactor) + Math.sqrt(this.solitons.length);
      logResidue = add(logResidue, scale(complex(noise(), noise()), Number.EPSILON * size));
    }
    return { x, root: exp(scale(logResidue, 0.5)) };
  }

  /** ln(|cₖ| / 2 Im λₖ). */
  private level(k: number, t: number): number {
    const { lambda, logNorming } = this.solitons[k];
    return this.sides[k] * (logNorming.re - 2 * lambda.im * t + this.pulls[k]);
  }

  private place(k: number): Complex {
    const { lambda } = this.solitons[k];
    return complex(lambda.re, this.sides[k] * lambda.im);
  }

  /** The sign of yₖ is in here too. */
  private logFactor(k: number): Complex {
    let known = this.logFactors.get(k);
    if (known) return known;
    const x = this.place(k);
    const factors = this.solitons.map((_, j) => {
      if (j === k) return complex(0, -2 * Math.abs(x.im));
      const other = this.place(j);
      return div(sub(x, conj(other)), sub(x, other));
    });
    known = logProduct(factors);
    this.logFactors.set(k, known);
    return known;
  }

  private addPull(j: number, weight: number): void {
    const own = this.solitons[j].lambda;
    this.solitons.forEach(({ lambda }, k) => {
      if (k === j) return;
      const re = lambda.re - own.re;
      const ratio = modulus(re, lambda.im + own.im) / modulus(re, lambda.im - own.im);
      this.pulls[k] += weight * Math.log(ratio);
    });
  }
}

function field(rows: Rows, poles: readonly Pole[]): Complex {
  const m = poles.length;
  const matrix = poles.map(({ x, root }) => {
    const row = rows.row(m);
    poles.forEach((other, k) => {
      const entry = div(mul(root, conj(other.root)), sub(x, conj(other.x)));
      rows.set(row, k, entry.re, entry.im);
    });
    return row;
  });
  const factor = rows.constant(0);
  const system = poles.map(({ root }, j) => {
    const row = rows.row(m + 1);
    rows.set(row, j, 1, 0);
    for (let k = 0; k < m; k++) {
      const entry = rows.get(matrix[j], k);
      rows.setConstant(factor, entry.re, -entry.im);
      rows.multiply(m, row, matrix[k], factor, row);
    }
    rows.set(row, m, root.re, -root.im);
    return row;
  });
  const gamma = solve(rows, system);
  const sum = poles.reduce((z, { root }, k) => add(z, mul(conj(root), gamma[k])), complex(0));
  return mul(complex(0, 2), sum);
}

/** Gaussian elimination with partial pivoting, in place. The right-hand side is the last column. */
function solve(rows: Rows, system: Row[]): Complex[] {
  const m = system.length;
  const factor = rows.constant(0);
  for (let j = 0; j < m; j++) {
    const size = (i: number): number => abs(rows.get(system[i], j));
    let best = j;
    for (let i = j + 1; i < m; i++) if (size(i) > size(best)) best = i;
    [system[j], system[best]] = [system[best], system[j]];
    const pivot = rows.get(system[j], j);
    const from = j - (j % 2);
    for (let i = j + 1; i < m; i++) {
      const ratio = div(rows.get(system[i], j), pivot);
      rows.setConstant(factor, -ratio.re, -ratio.im);
      const target = rest(system[i], from);
      rows.multiply(m + 1 - from, target, rest(system[j], from), factor, target);
    }
  }
  const solution = new Array<Complex>(m);
  for (let j = m - 1; j >= 0; j--) {
    let sum = rows.get(system[j], m);
    for (let k = j + 1; k < m; k++) sum = sub(sum, mul(rows.get(system[j], k), solution[k]));
    solution[j] = div(sum, rows.get(system[j], j));
  }
  return solution;
}
