/** Cells of a target that hold no finite number, as programs write them where no light comes back. */
import { refuseFile } from '../file.js';

/** The logarithm of a power of 0. */
export const MINUS_INFINITY = /^[-−](?:inf|infinity|∞)$/i;
export const MISSING = /^(?:[-+]?nan|#?n\/?a|)$/i;

/** The share of the peak up to which a row may lack its delay. */
const FAINT = 0.1;

/** Replaces each NaN by the delay of the neighbouring row that has one, nearest in wavelength. */
export function fillDelays(
  delay: Float64Array,
  { wavelength, reflectance }: { wavelength: Float64Array; reflectance: Float64Array },
  placeOf: (row: number) => string,
): void {
  if (!delay.some(Number.isNaN)) return;
  const peak = reflectance.reduce((most, x) => Math.max(most, x), 0);
  const bright = delay.findIndex((x, n) => Number.isNaN(x) && reflectance[n] >= FAINT * peak);
  if (bright >= 0) {
    refuseFile(
      `${placeOf(bright)} has no group delay, which may be left out only where the reflectance is below a tenth of its peak. Mend the line, or start it with # if it is a remark.`,
    );
  }
  const given = delay.slice();
  const distances = delay.map(() => Infinity);
  const rising = Uint32Array.from(delay.keys()).sort((m, n) => wavelength[m] - wavelength[n]);
  for (const order of [rising, rising.toReversed()]) {
    let known: number | undefined;
    for (const n of order) {
      if (!Number.isNaN(given[n])) known = n;
      if (known === undefined) continue;
      const distance = Math.abs(wavelength[n] - wavelength[known]);
      if (distance < distances[n]) [delay[n], distances[n]] = [given[known], distance];
    }
  }
}
