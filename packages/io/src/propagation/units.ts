/** What a file says of physical units. */
import type { Field } from '../json/field.js';

/** The ps, W and km that are 1 in a normalised spectrum. */
export interface StoredScales {
  time: number;
  power: number;
  distance: number;
}

/** What a spectrum of a signal in ps and √W has beside the normalised values. */
export interface PhysicalFields {
  scales?: StoredScales;
  /** As `fibreSolitons` of @nft/nlse gives them. They are written to JSON, and never read. */
  solitons?: readonly object[];
}

/** The columns of the scales in a table. */
export const SCALE_COLUMNS = ['timeScale', 'powerScale', 'distanceScale'] as const;

export function scalesOf(scales: Field): StoredScales {
  return {
    time: scales.get('time').positive(),
    power: scales.get('power').positive(),
    distance: scales.get('distance').positive(),
  };
}
