import type { Band } from '../continuous/band.js';
import type { Accuracy } from '../continuous/factors.js';
import type { Scattered } from '../continuous/scattered.js';
import type { Matcher } from '../discrete/jost.js';
import type { Engine } from '../engine.js';
import type { Interval } from '../model/linear-spectrum.js';
import type { System } from './system.js';

/** What the stages of the transform use in place of their own means, for a signal with a general system. */
export interface Coupled {
  system: System;
  /** a and b of `factor` times the signal. */
  band(asked: Interval, accuracy: Accuracy, engine: Engine, factor: number): Band;
  /** The same far beyond the band of the samples. Without it, the cost grows with ξ. */
  far?: (xi: Float64Array, origin: number) => Scattered;
  match?: Matcher;
  /** Whether each ξ gets its own doubt. That pays if the gain is largest where the doubt is least. */
  pointwise?: boolean;
  /** What the trace formula adds up to, if that is not the energy of the model. It may be negative. */
  energy?: number;
}
