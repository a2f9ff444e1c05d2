/** One run from start to end, with control of the step and of the grid. */
import { EPSILON } from '@nft/core/internal';
import { gridSize, type Grid, type Vector } from '../../kernels/kernels.js';
import { peakOf, type Fields } from '../fields.js';
import { samplesOf, strengthAt, type Model } from '../model.js';
import { regridded } from '../modes.js';
import { costOfStep } from '../stepping/budget.js';
import { Flows } from '../stepping/flows.js';
import { firstGrid, roundingNoise } from './first-grid.js';
import { gridErrorMeasure } from './grid-error.js';
import { ExtrapolatedStep } from './step.js';
import { Watch } from './watch.js';

export interface Controls {
  rows: number;
  /** The local error of a step, over the norm of the field. */
  step: number;
  /** The error of the grid, over the peak of the field. */
  grid: number;
}

/** The grid is refined to at most this size, unless the signal itself is longer. */
const LARGEST_GRID = 2 ** 22;

/** The carried error obeys a linear equation, and is held at this size lest it overflow. */
const LARGEST_ERROR = 1e60;

/** So much of a local error may be the rounding of its rows, which no shorter step removes. */
const ROW_ROUNDING = 64 * EPSILON;

export class Run {
  /** The values of u at the signal's times, for each stop that was reached. */
  readonly samples: Fields[] = [];
  readonly watch: Watch;
  /** The worst errors at the stops, over the peak: from steps and rounding, and from the grid. */
  stepError: number = 0;
  gridError: number = 0;
  /** How many times larger than the sum of the local errors the carried error has become. */
  amplification: number = 1;
  /** The nonlinear phase of the peak so far. */
  phase: number = 0;
  steps: number = 0;
  size: number;
  x: number = 0;
  /** The share of the budget that is used. */
  spent: number = 0;
  private readonly model: Model;
  private readonly controls: Controls;
  private h: number = 1;
  private peak: number = 1;
  private localErrors: number = 0;
  private largestError: number = 0;
  private worstGrid: number;
  /** The field and its error, while they are on no grid. */
  private parked: [Fields, Fields | undefined];

  constructor(model: Model, controls: Controls, watch: Watch) {
    const { size, dropped } = firstGrid(model, controls.grid);
    this.model = model;
    this.controls = controls;
    this.watch = watch;
    this.size = size;
    this.worstGrid = dropped;
    this.parked = [model.start, undefined];
    while (model.kernels.onGrid(this.size, model.start.length, (grid) => this.advance(grid))) {
      this.size = gridSize(this.size + 1);
    }
  }

  get isComplete(): boolean {
    return this.samples.length === this.model.stops.length;
  }

  /** The first steps can be much the shortest, so a run is given up early only if far behind. */
  private get isHopeless(): boolean {
    return this.spent > 1 || (this.spent > 1 / 16 && this.spent > 8 * this.x);
  }

  /** Goes on until the end, the end of the budget, or (and then returns true) a finer grid is needed. */
  private advance(grid: Grid): boolean {
    const { model, controls } = this;
    const flows = new Flows(grid, model);
    const step = new ExtrapolatedStep(flows, controls.rows);
    const gridErrorOf = gridErrorMeasure(flows);
    const cost = costOfStep(model.problem, step.stages, grid.size);
    const [field, error] = [grid.vector(), grid.vector()];
    grid.write(field, regridded(this.parked[0], grid.size));
    const norm = grid.norm(field);
    const carried = this.parked[1] ?? roundingNoise(grid.size, model.start.length, norm);
    grid.write(error, regridded(carried, grid.size));
    const mustRefine = (gridError: number): boolean => {
      const isNeeded = gridError > controls.grid * this.peak && grid.size < LARGEST_GRID;
      if (isNeeded) this.parked = [grid.read(field), grid.read(error)];
      else this.worstGrid = Math.max(this.worstGrid, gridError);
      return isNeeded;
    };
    if (mustRefine(gridErrorOf(field, this.x))) return true;
    if (this.steps === 0) this.h = this.longestStep(grid.size) / 4;

    while (!this.isComplete) {
      const rest = model.stops[this.samples.length] - this.x;
      if (rest <= 0 || norm === 0) {
        this.record(grid, field, error, norm);
        continue;
      }
      if (this.isHopeless) return false;
      const pieces = Math.ceil(rest / Math.min(this.h, this.longestStep(grid.size)));
      const h = pieces === 1 ? rest : this.x + rest / pieces - this.x;
      flows.setStep(h);
      this.spent += cost;
      const localError = step.attempt(field, this.x) / norm;
      const truncation = Math.max(localError - ROW_ROUNDING, localError / 8);
      const isAccepted = truncation <= controls.step;
      this.resize(h, truncation, isAccepted && pieces === 1);
      if (!isAccepted) continue;
      if (mustRefine(gridErrorOf(step.result, this.x + h))) return true;

      step.carry(error, field, this.x, norm / this.normOf(grid, error));
      flows.copy(field, step.result);
      this.phase += h * this.nonlinearRate(0);
      this.x = pieces === 1 ? model.stops[this.samples.length] : this.x + h;
      this.steps++;
      this.localErrors += localError * norm;
      this.peak = this.watch.observe(grid, field, this.x);
      if (this.steps % 16 === 0)
        model.problem.onProgress?.({ stage: 'propagating', fraction: this.x });
    }
    return false;
  }

  private normOf(grid: Grid, error: Vector): number {
    const norm = grid.norm(error);
    if (norm > LARGEST_ERROR) grid.combine(error, LARGEST_ERROR / norm, error, 0, error);
    const held = Math.min(norm, LARGEST_ERROR);
    this.largestError = Math.max(this.largestError, held);
    return held;
  }

  /** The fastest rate at which the nonlinear terms turn the modes up to `highest`. */
  private nonlinearRate(highest: number): number {
    const { cubic, steepening, shift } = this.model.terms;
    const terms = Math.abs(cubic) + Math.abs(steepening + 2 * shift) * highest;
    return terms * this.peak * this.peak * strengthAt(this.model, this.x);
  }

  /** Beyond this the local error can be small by chance, and the linearised flow is not followed. */
  private longestStep(size: number): number {
    const { isPointwise, decay } = this.model;
    const rate = this.nonlinearRate(size / 4);
    const fading = rate > EPSILON || decay < 0 ? Math.abs(decay) : 0;
    return Math.min(1, (isPointwise ? 1e3 : 0.7) / rate, 2 / fading, this.watch.longestStep);
  }

  private resize(h: number, localError: number, wasCutShort: boolean): void {
    const { step, rows } = this.controls;
    const ideal = (step / (3 * localError)) ** (1 / (2 * rows - 1));
    const next = h * (ideal > 0.2 ? Math.min(ideal, 2) : 0.2);
    this.h = wasCutShort && ideal > 1 ? Math.max(next, this.h) : next;
  }

  private record(grid: Grid, field: Vector, error: Vector, norm: number): void {
    const samples = samplesOf(this.model, grid.read(field));
    this.samples.push(samples);
    if (this.x === 0) return;
    const peak = peakOf(samples);
    const current = this.normOf(grid, error);
    // The carried error can pass through a minimum where the true one does not.
    const carried = (grid.extremes(error).peak * this.largestError) / current;
    const growth = this.largestError / (this.localErrors + 8 * EPSILON * norm);
    this.amplification = Math.max(this.amplification, growth);
    this.stepError = Math.max(this.stepError, carried / peak);
    this.gridError = Math.max(this.gridError, (this.worstGrid * this.amplification) / peak);
  }
}
