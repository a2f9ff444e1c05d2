/** What a run notes on its way: how near the field comes to the edges of the window and the band. */
import type { Grid, Vector } from '../../kernels/kernels.js';
import type { Model } from '../model.js';
import type { Survey } from '../survey.js';

/** A share of the peak, and the x at which it was seen. */
export interface Sighting {
  size: number;
  x: number;
}

export class Watch {
  /** The largest field at the window's edge, if the field was localised at the start. */
  edge: Sighting;
  /** The largest sum of the modes beyond the signal's own band. */
  beyondBand: Sighting = { size: 0, x: 0 };
  private readonly survey: Survey;
  private readonly band: number;

  constructor(model: Model, survey: Survey) {
    this.survey = survey;
    this.edge = { size: survey.isLocalised ? survey.edge : 0, x: 0 };
    this.band = model.start[0].re.length / 2;
  }

  /** A pulse must not cross the edge unseen within one step. */
  get longestStep(): number {
    return this.survey.isLocalised && this.edge.size < 0.01 ? this.survey.crossing : 1;
  }

  /** Returns the peak. */
  observe(grid: Grid, field: Vector, x: number): number {
    const { peak, edge } = grid.extremes(field);
    if (this.survey.isLocalised && edge > this.edge.size * peak)
      this.edge = { size: edge / peak, x };
    const beyond = grid.size > 2 * this.band ? grid.massBeyond(field, this.band) / peak : 0;
    if (beyond > this.beyondBand.size) this.beyondBand = { size: beyond, x };
    return peak;
  }
}
