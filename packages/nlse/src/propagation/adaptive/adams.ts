/**
 * A step made of nine substeps of an exponential Adams method of order 10. With F the nonlinear terms,
 *
 *     u(x + h) = e^{iθ} u(x) + h ∫₀¹ e^{iθ(1−s)} F(x + sh) ds,   θ = h·phase(k).
 *
 * The predictor puts in the polynomial through the last nine F. The corrector adds the ninth backward
 * difference, twice, for one pair of FFTs each. A fast mode that merely follows the pulse has a smooth
 * F, so it does not shorten the step as it does that of a splitting. The difference from the corrector of
 * order 9 is booked as the error.
 */
import type { Table, Term, Vector } from '../../kernels/kernels.js';
import type { Fields } from '../../fields.js';
import { isSteep } from '../model.js';
import { regridded } from '../modes.js';
import type { Flows } from '../stepping/flows.js';
import type { ExtrapolatedStep } from './step.js';

const PAST = 9;
const NODES = /* @__PURE__ */ Array.from({ length: PAST }, (_, j) => j);

/** Steps that differ by less than this differ only by the rounding of x. */
const SAME = 4 * Number.EPSILON;

/** The last fields, newest first, and their spacing. */
export interface Past {
  states: Fields[];
  h: number;
}

/** The coefficients of Π (s + j) over the roots, divided by its value at `one`. */
function polynomialOf(roots: readonly number[], one: number): number[] {
  let terms = [1, ...NODES.map(() => 0)];
  for (const j of roots) terms = terms.map((own, m) => j * own + (terms[m - 1] ?? 0));
  const value = roots.reduce((product, j) => product * (one + j), 1);
  return terms.map((own) => own / value);
}

function othersOf(j: number): number[] {
  return NODES.filter((i) => i !== j);
}

/** Lagrange's polynomial of node j, at s. */
function lagrangeAt(j: number, s: number): number {
  return othersOf(j).reduce((product, i) => (product * (s + i)) / (i - j), 1);
}

/** Those of the predictor, of the corrector, and of the error. */
function polynomials(): number[][] {
  const [ninth, eighth] = [NODES, NODES.slice(0, -1)].map((roots) => polynomialOf(roots, 1));
  return [
    ...NODES.map((j) => polynomialOf(othersOf(j), -j)),
    ninth,
    ninth.map((own, m) => own - eighth[m]),
  ];
}

interface Bank {
  states: Vector[];
  rates: Vector[];
}

export class AdamsStep {
  readonly localError: Vector;
  /** The cost of a step, in pairs of FFTs. */
  readonly stages: number;
  private readonly flows: Flows;
  private readonly fill: ReturnType<Flows['grid']['integrals']>;
  private readonly polynomials: number[][] = polynomials();
  /** With these, a new F becomes its ninth difference. */
  private readonly weights: number[] = NODES.map((j) => -lagrangeAt(j, 1));
  private readonly exponential: Table;
  private readonly tables: Table[];
  /** Newest first: those of the last step that was accepted, and of the last attempt. */
  private past: Bank;
  private next: Bank;
  private readonly respaced: Vector[];
  private readonly predicted: Vector;
  private readonly rest: Vector;
  /** The substep of the past, and that of the tables. */
  private spacing: number = NaN;
  private h: number = NaN;

  constructor(flows: Flows) {
    const { grid, model } = flows;
    const vectors = (): Vector[] => NODES.map(() => grid.vector());
    this.flows = flows;
    this.fill = grid.integrals(model.phase);
    this.stages = PAST * (isSteep(model.terms) ? 4 : 3) + 7;
    this.exponential = grid.table();
    this.tables = this.polynomials.map(() => grid.table());
    [this.past, this.next] = [0, 1].map(() => ({ states: vectors(), rates: vectors() }));
    this.respaced = vectors();
    [this.localError, this.predicted, this.rest] = [0, 1, 2].map(() => grid.vector());
  }

  /** The field after the last attempt. */
  get result(): Vector {
    return this.next.states[0];
  }

  /** Makes a past for the step that is set, by going backwards. Returns the cost. */
  start(field: Vector, x: number, stepper: ExtrapolatedStep): number {
    const { flows } = this;
    const { states } = this.past;
    const step = flows.h;
    const h = step / PAST;
    flows.copy(states[0], field);
    flows.setStep(-h);
    for (let j = 1; j < PAST; j++) {
      stepper.attempt(states[j - 1], x - (j - 1) * h);
      flows.copy(states[j], stepper.result);
    }
    flows.setStep(step);
    this.recall(x, h);
    return PAST * stepper.stages;
  }

  park(): Past {
    return { states: this.past.states.map((own) => this.flows.grid.read(own)), h: this.spacing };
  }

  /** Goes on from a past on another grid. */
  resume({ states, h }: Past, x: number): void {
    const { grid } = this.flows;
    states.forEach((own, j) => grid.write(this.past.states[j], regridded(own, grid.size)));
    this.recall(x, h);
  }

  private recall(x: number, h: number): void {
    const { states, rates } = this.past;
    states.forEach((own, j) => this.flows.rate(rates[j], own, x - j * h, 1));
    this.spacing = h;
  }

  /** Steps from x into `result`, and returns the norm of the local error. */
  attempt(field: Vector, x: number): number {
    const { flows, exponential, predicted, rest, localError, next } = this;
    const { grid } = flows;
    const h = this.setSubstep(flows.h / PAST);
    const [corrector, error] = this.tables.slice(PAST);
    let rates = this.spacedRates(h);
    let state = field;
    grid.combine(localError, 0, field, 0, field);
    for (let j = PAST - 1; j >= 0; j--) {
      const terms = rates.map((source, i): Term => ({
        source,
        weight: this.weights[i],
        table: this.tables[i],
      }));
      grid.bothSums(predicted, rest, [...terms, { source: state, weight: 0, table: exponential }]);
      const rate = next.rates[j];
      state = next.states[j];
      for (const guess of [predicted, state]) {
        flows.rate(rate, guess, x + (PAST - j) * h, 1);
        grid.addProduct(state, predicted, corrector, rate, rest);
      }
      grid.multiply(localError, exponential, localError);
      grid.addProduct(localError, localError, error, rate, rest);
      rates = [rate, ...rates.slice(0, -1)];
    }
    return grid.norm(localError);
  }

  accept(): void {
    [this.past, this.next] = [this.next, this.past];
    this.spacing = this.h;
  }

  private setSubstep(h: number): number {
    if (Math.abs(h - this.h) * PAST <= SAME) return this.h;
    const scaled = this.polynomials.map((terms) => terms.map((own) => h * own));
    this.fill(this.exponential, this.tables, scaled, h);
    return (this.h = h);
  }

  /** The past rates, or their polynomial at another spacing. */
  private spacedRates(h: number): Vector[] {
    const { rates } = this.past;
    if (Math.abs(h - this.spacing) * PAST <= SAME) return rates;
    for (let j = 1; j < PAST; j++) {
      const s = (-j * h) / this.spacing;
      const terms = rates.map((source, i) => ({ source, weight: lagrangeAt(i, s) }));
      this.flows.grid.weightedSum(this.respaced[j], terms);
    }
    return [rates[0], ...this.respaced.slice(1)];
  }
}
