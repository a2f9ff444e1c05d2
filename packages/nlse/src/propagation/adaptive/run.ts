/** One run from start to end, with control of the step and of the grid. */
import { EPSILON } from '@nft/core/internal';
import { gridSize, type Grid, type Vector } from '../../kernels/kernels.js';
import { peakOf, type Fields } from '../../fields.js';
import { samplesOf, strengthAt, type Model } from '../model.js';
import { regridded } from '../modes.js';
import { costOfStep } from '../stepping/budget.js';
import { Flows } from '../stepping/flows.js';
import { AdamsStep, type Past } from './adams.js';
import { firstGrid, roundingNoise } from './first-grid.js';
import { gridErrorMeasure } from './grid-error.js';
import { Pace, suitsAdams } from './pace.js';
import { ExtrapolatedStep } from './step.js';
import { Watch } from './watch.js';

export interface Controls {
  rows: number;
  /** The row, counted from 0, whose derivative stands in for that of the true flow. */
  tangentRow: number;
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

/** The most by which the error of the grid is expected to grow in one Adams step. */
const MOST_GRID_GROWTH = 200;

/** The weights of an Adams step cancel, which magnifies the rounding of the nonlinear phase so many times. */
const ADAMS_ROUNDING = 8;

export class Run {
  /** The values of u at the signal's times, for each stop that was reached. */
  readonly samples: Fields[] = [];
  readonly watch: Watch;
  /** The worst errors at the stops, over the peak: from steps and rounding, and from the grid. */
  stepError: number = 0;
  gridError: number = 0;
  /** How many times larger than the sum of the local errors the carried error has become. */
  amplification: number = 1;
  /** The nonlinear phase of the peak so far, weighted by the rounding that it has met. */
  phase: number = 0;
  steps: number = 0;
  /** Of the finest grid. */
  size: number;
  x: number = 0;
  /** The share of the budget that is used. */
  spent: number = 0;
  private readonly model: Model;
  private readonly controls: Controls;
  private readonly pace: Pace;
  private readonly leastSize: number;
  private peak: number = 1;
  private localErrors: number = 0;
  private largestError: number = 0;
  private worstGrid: number;
  /** The field, its error and its past, while they are on no grid. */
  private parked: { field: Fields; error?: Fields; past?: Past };

  constructor(model: Model, controls: Controls, watch: Watch) {
    const { size, dropped } = firstGrid(model, controls.grid);
    this.model = model;
    this.controls = controls;
    this.watch = watch;
    this.size = size;
    this.worstGrid = dropped;
    this.parked = { field: model.start };
    this.pace = new Pace(controls, this.longestStep(size) / 4);
    this.leastSize = size;
    for (let next: number | undefined = size; next !== undefined;) {
      this.size = Math.max(this.size, next);
      next = model.kernels.onGrid(next, model.start.length, (grid) => this.advance(grid));
    }
  }

  get isComplete(): boolean {
    return this.samples.length === this.model.stops.length;
  }

  /** The first steps can be much the shortest, so a run is given up early only if far behind. */
  private get isHopeless(): boolean {
    return this.spent > 1 || (this.spent > 1 / 16 && this.spent > 8 * this.x);
  }

  /** Goes on until the end, the end of the budget, or another grid, whose size it returns. */
  private advance(grid: Grid): number | undefined {
    const { model, controls, pace, parked } = this;
    const flows = new Flows(grid, model);
    const step = new ExtrapolatedStep(flows, controls);
    const gridErrorOf = gridErrorMeasure(flows);
    const [field, error] = [grid.vector(), grid.vector()];
    grid.write(field, regridded(parked.field, grid.size));
    const norm = grid.norm(field);
    const carried = parked.error ?? roundingNoise(grid.size, model.start.length, norm);
    grid.write(error, regridded(carried, grid.size));
    const hasAdams = suitsAdams(model, controls, grid.size);
    let adams = hasAdams && parked.past ? new AdamsStep(flows) : undefined;
    adams?.resume(parked.past!, this.x);
    const isCoarse = (gridError: number): boolean =>
      gridError > controls.grid * this.peak && grid.size < LARGEST_GRID;
    const moveTo = (size: number): number => {
      const past = pace.isAdams ? adams?.park() : undefined;
      this.parked = { field: grid.read(field), error: grid.read(error), past };
      return size;
    };
    const refine = (): number => moveTo(gridSize(grid.size + 1));
    let lastGridError = gridErrorOf(field, this.x);
    if (isCoarse(lastGridError)) return refine();
    this.worstGrid = Math.max(this.worstGrid, lastGridError);

    while (!this.isComplete) {
      const stop = model.stops[this.samples.length];
      if (stop <= this.x || norm === 0) {
        this.record(grid, field, error, norm);
        continue;
      }
      if (this.isHopeless) return undefined;
      const plan = pace.plan(this.x, stop - this.x, this.longestStep(grid.size), hasAdams);
      flows.setStep(plan.h);
      const multistep = plan.isAdams ? (adams ??= new AdamsStep(flows)) : undefined;
      const extra = multistep && !pace.isAdams ? multistep.start(field, this.x, step) : 0;
      const stepper = multistep ?? step;
      this.spent += costOfStep(model.problem, stepper.stages + extra, grid.size);
      const localError = stepper.attempt(field, this.x) / norm;
      if (!pace.judge(plan, Math.max(localError - ROW_ROUNDING, localError / 8))) continue;
      const gridError = gridErrorOf(stepper.result, this.x + plan.h);
      if (isCoarse(gridError)) return refine();
      this.worstGrid = Math.max(this.worstGrid, gridError);

      step.carry(error, field, this.x, norm / this.normOf(grid, error), multistep?.localError);
      flows.copy(field, stepper.result);
      multistep?.accept();
      this.phase += plan.h * this.nonlinearRate(0) * (multistep ? ADAMS_ROUNDING : 1);
      this.x = plan.isLast ? stop : this.x + plan.h;
      this.steps++;
      this.localErrors += localError * norm;
      this.peak = this.watch.observe(grid, field, this.x);
      if (this.steps % 16 === 0)
        model.problem.onProgress?.({ stage: 'propagating', fraction: this.x });
      // A long step that would only show the grid to be too coarse is better not taken.
      const expected = gridError * Math.min(MOST_GRID_GROWTH, gridError / lastGridError);
      if (multistep && this.x < 1 && isCoarse(expected)) return refine();
      const isRelaxing = multistep && this.x < 1 && gridError <= lastGridError;
      const coarser = isRelaxing ? this.coarserSize(grid, field) : undefined;
      if (coarser) return moveTo(coarser);
      lastGridError = gridError;
    }
    return undefined;
  }

  /** The size below the grid's, if a pulse has spread so far that even its outer modes are empty. */
  private coarserSize(grid: Grid, field: Vector): number | undefined {
    const size = gridSize((2 * grid.size) / 3);
    if (size < this.leastSize) return undefined;
    const dropped = grid.massBeyond(field, 0.45 * size);
    if (dropped > (this.controls.grid * this.peak) / 4) return undefined;
    this.worstGrid = Math.max(this.worstGrid, dropped);
    return size;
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
    // The modes that were dropped at the start and those that alias later add up.
    this.gridError = Math.max(this.gridError, (2 * this.worstGrid * this.amplification) / peak);
  }
}
