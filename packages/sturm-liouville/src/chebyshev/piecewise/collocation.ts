/**
 * Chebyshev collocation on one element. The system z′ = (H₀ + μH₁) z is collocated in integral form,
 *
 *     z(tᵢ) = z(−1) + Σⱼ Iᵢⱼ (H₀ + μH₁)(tⱼ) z(tⱼ),
 *
 * which needs no derivative of a coefficient and, unlike a fourth derivative, amplifies no rounding.
 * An element is short, so iteration solves these equations, and gives z as a polynomial in μ.
 */
import { dd, type DoubleDouble } from '@nft/core/internal';
import { over, times } from '../arithmetic.js';
import { TERMS, type Equation, type Source, type Term } from '../equation.js';
import { rule, wideSeriesAt } from '../rule.js';
import type { Transfer } from './frame.js';
import type { Element, Window } from './mesh.js';
import { WideNodal, type Nodal, type PlainNodal } from './nodal.js';
import type { Piece } from './pieces.js';

/** An entry of H₀, or with `power` 1 of H₁, at the nodes. */
interface Coupling {
  to: number;
  from: number;
  power: 0 | 1;
  values: Nodal;
}

/** Entry 4k + i holds the part of zᵢ that goes with μᵏ, at the nodes and then at the right end. */
export type Polynomial = (Nodal | undefined)[];

const [U1, U2, V1, V2] = [0, 1, 2, 3];

export class Collocation {
  private readonly nodes: DoubleDouble[];
  private readonly series = new Map<string, DoubleDouble[]>();

  constructor(
    private readonly equation: Equation,
    readonly source: Source,
    private readonly nodal: PlainNodal,
  ) {
    this.nodes = rule(nodal.count).nodes.map((t) => dd.scale(dd.add(t, dd.ONE), 0.5));
  }

  /** The matrices that take z across each element. Equal elements share one. */
  transfers(elements: readonly Element[], window: Window): Transfer[] {
    let last: Transfer;
    return elements.map((element, n) => {
      const { piece } = element;
      if (piece.isUniform && elements[n - 1]?.piece === piece) return last;
      return (last = this.transfer(element, window));
    });
  }

  /** The solution with given values at the left end. */
  solution(element: Element, window: Window, start: readonly number[]): Polynomial {
    return this.iterate(this.couplings(element, window), start);
  }

  sample(term: Term, { from, width, piece }: Element): DoubleDouble[] {
    const { constant, formula } = this.equation.coefficients[term];
    const at = this.source.coefficients[term];
    if (constant !== undefined) return new Array<DoubleDouble>(this.nodes.length).fill(at(from));
    const isCostly = this.nodal instanceof WideNodal && formula !== undefined;
    const isPart = width.hi < 0.75 * (piece.to - piece.from);
    const f = isCostly && isPart ? this.interpolant(term, piece) : at;
    return this.nodes.map((t) => f(dd.add(from, dd.mul(width, t))));
  }

  /** A formula costs far more in extended precision than its series, which serves a whole piece. */
  private interpolant(term: Term, piece: Piece): (x: DoubleDouble) => DoubleDouble {
    const [from, to] = [piece.from, piece.to].map(this.source.place);
    const half = dd.scale(dd.sub(to, from), 0.5);
    const middle = dd.add(from, half);
    const smooth = (value: DoubleDouble): DoubleDouble =>
      term === 'p' ? dd.div(dd.ONE, value) : value;
    const key = `${term} ${piece.from}`;
    const { nodes, fit } = rule(this.nodes.length);
    let series = this.series.get(key);
    if (!series) {
      const at = this.source.coefficients[term];
      const values = nodes.map((t) => smooth(at(dd.add(middle, dd.mul(half, t)))));
      this.series.set(key, (series = fit.map((row) => dd.dot(row, values))));
    }
    return (x) => smooth(wideSeriesAt(series, dd.div(dd.sub(x, middle), half)));
  }

  private transfer(element: Element, window: Window): Transfer {
    const couplings = this.couplings(element, window);
    const columns = times(4, (j) =>
      this.iterate(
        couplings,
        times(4, (i) => (i === j ? 1 : 0)),
      ),
    );
    const length = 16 * Math.ceil(Math.max(...columns.map((column) => column.length)) / 4);
    const hi = new Float64Array(length);
    const lo = this.nodal instanceof WideNodal ? new Float64Array(length) : undefined;
    columns.forEach((column, j) =>
      column.forEach((values, n) => {
        if (!values) return;
        const end = this.nodal.atEnd(values);
        hi[4 * n + j] = end.hi;
        if (lo) lo[4 * n + j] = end.lo;
      }),
    );
    return { hi, lo };
  }

  private couplings(element: Element, { centre, radius }: Window): Coupling[] {
    const [p, p1, q, w] = TERMS.map((term) => this.sample(term, element));
    const [d1, d2] = element.scales;
    const isBeam = this.equation.order === 4;
    const half = dd.scale(element.width, 0.5);
    const [force, place, d] = isBeam ? [V1, U1, d1] : [V2, U2, d2];
    const load = over(over(half, d), d);
    const compliance = dd.scale(dd.scale(half, d2), d2);
    const inertia = dd.scale(load, -radius);

    const all: Coupling[] = [];
    const couple = (
      to: number,
      from: number,
      power: 0 | 1,
      at: (j: number) => DoubleDouble,
    ): void => {
      const values = times(p.length, at);
      if (values.every(({ hi }) => hi === 0)) return;
      all.push({ to, from, power, values: this.nodal.from(values) });
    };
    couple(U2, V2, 0, (j) => dd.div(compliance, p[j]));
    couple(force, place, 0, (j) => dd.mul(load, dd.sub(q[j], dd.scale(w[j], centre))));
    couple(force, place, 1, (j) => dd.mul(inertia, w[j]));
    if (isBeam) {
      const turn = over(dd.scale(half, d1), d2);
      const tension = over(over(half, d2), d2);
      couple(U1, U2, 0, () => turn);
      couple(V2, V1, 0, () => dd.negate(turn));
      couple(V2, U2, 0, (j) => dd.mul(tension, p1[j]));
    }
    return all;
  }

  /** Sums Neumann's series, whose terms fall like those of an exponential. */
  private iterate(couplings: readonly Coupling[], start: readonly number[]): Polynomial {
    const { nodal } = this;
    // The weakest coupling may be the one that sets λ, so its terms must keep their digits too.
    const peaks = couplings.map(({ values }) => nodal.peak(values));
    const strength = Math.max(Math.min(...peaks), 1e-12 * Math.max(...peaks));
    const negligible = (nodal.unit / 64) * strength * Math.max(...start.map(Math.abs));
    const sum: Polynomial = start.map((x) =>
      x === 0 ? undefined : nodal.zeros().fill(x, 0, nodal.count + 1),
    );
    for (let term = [...sum]; term.length > 0;) {
      const slopes: Polynomial = [];
      for (const { to, from, power, values } of couplings) {
        for (let n = from; n < term.length; n += 4) {
          const last = term[n];
          if (!last) continue;
          nodal.addProduct((slopes[n - from + 4 * power + to] ??= nodal.zeros()), values, last);
        }
      }
      term = [];
      slopes.forEach((slope, n) => {
        const peak = slope ? nodal.peak(slope) : 0;
        if (!slope || !(peak > negligible)) return;
        const isSmall = peak * Number.EPSILON < negligible;
        term[n] = isSmall ? nodal.integrateRoughly(slope) : nodal.integrate(slope);
        nodal.add((sum[n] ??= nodal.zeros()), term[n]);
      });
    }
    return sum;
  }
}
