/** Ixaru's η functions. The twin, src/shooting/steps/eta.ts, has the formulas. */
import { add, entry, mul } from '../../poly/assembly/simd';

export const MOST_TERMS: usize = 24;
const ENTRIES: usize = MOST_TERMS + 4;
const SERIES_TERMS: usize = 40;

/** Entry m + 1 holds η_m, from the last call of `fillEta`. */
export const ETA: usize = memory.data(8 * <i32>ENTRIES, 16);
export const ETA_AT_ZERO: usize = memory.data(8 * <i32>ENTRIES, 16);

/** Per m and term, the ratios in the series of η_{m−1} and η_m. */
const RATIOS: usize = memory.data(16 * <i32>(ENTRIES * SERIES_TERMS), 16);

function fillConstants(): void {
  let value: f64 = 1;
  for (let m: usize = 0; m < ENTRIES; m++) {
    value /= <f64>(2 * m + 1);
    store<f64>(ETA_AT_ZERO + 8 * m, value);
    for (let k: usize = 0; k < SERIES_TERMS; k++) {
      const at = RATIOS + 16 * (m * SERIES_TERMS + k);
      store<f64>(at, 1 / <f64>(2 * (k + 1) * (2 * m + 2 * k + 1)));
      store<f64>(at, 1 / <f64>(2 * (k + 1) * (2 * m + 2 * k + 3)), 8);
    }
  }
}
fillConstants();

function fillDownwards(Z: f64, top: usize): void {
  const argument = f64x2.splat(Z);
  let term = f64x2.splat(1);
  let sum = term;
  const first = RATIOS + 16 * top * SERIES_TERMS;
  for (let at = first; at < first + 16 * SERIES_TERMS; at += 32) {
    const between = mul(term, mul(argument, v128.load(at)));
    term = mul(between, mul(argument, v128.load(at, 16)));
    sum = add(sum, add(between, term));
    if (abs(f64x2.extract_lane(term, 0)) < 1e-17) break;
  }
  const highest = mul(sum, v128.load(ETA_AT_ZERO + 8 * (top - 1)));
  v128.store(ETA + 8 * top, highest);
  let own = f64x2.extract_lane(highest, 0);
  let above = f64x2.extract_lane(highest, 1);
  let factor = <f64>(2 * top - 1);
  for (let m = top; m > 0; m--, factor -= 2) {
    const below = Z * above + factor * own;
    store<f64>(ETA + 8 * (m - 1), below);
    above = own;
    own = below;
  }
}

/** Fills in η₋₁ … η_highest, all divided by e to the power that is returned. */
export function fillEta(Z: f64, highest: usize): f64 {
  if (abs(Z) < max<f64>(9, 0.2 * <f64>(highest * highest))) {
    fillDownwards(Z, max<usize>(highest, 6));
    return 0;
  }
  const root = sqrt(abs(Z));
  if (Z < 0) {
    NativeMath.sincos(root);
    store<f64>(ETA, NativeMath.sincos_cos);
    store<f64>(ETA, NativeMath.sincos_sin / root, 8);
  } else {
    const faint = NativeMath.exp(-2 * root);
    store<f64>(ETA, (1 + faint) / 2);
    store<f64>(ETA, (1 - faint) / (2 * root), 8);
  }
  const unit = 1 / Z;
  let below = entry(ETA, 0);
  let own = entry(ETA, 1);
  let factor: f64 = 1;
  for (let m: usize = 1; m <= highest; m++, factor += 2) {
    const above = below * unit - factor * unit * own;
    store<f64>(ETA + 8 * m, above, 8);
    below = own;
    own = above;
  }
  return Z < 0 ? 0 : root;
}
