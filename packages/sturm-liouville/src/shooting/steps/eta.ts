/**
 * Ixaru's functions η₋₁ = cosh √Z, η₀ = sinh √Z/√Z, η_m = (η_{m−2} − (2m − 1) η_{m−1})/Z, for which
 * dη_m/dZ = η_{m+1}/2.
 */

export const MOST_TERMS = 24;

const SERIES_TERMS = 40;

/** Entry m + 1 holds η_m, from the last call of `fillEta`. */
export const ETA: Float64Array = /* @__PURE__ */ new Float64Array(MOST_TERMS + 4);

/** η_m(0) = 1/(2m + 1)!!, and per m the ratios of successive terms of its series, over Z. */
export const ETA_AT_ZERO: Float64Array = /* @__PURE__ */ ETA.map((_, m) => {
  let value = 1;
  for (let k = 1; k <= m; k++) value /= 2 * k + 1;
  return value;
});
const RATIOS = /* @__PURE__ */ new Float64Array(ETA.length * SERIES_TERMS).map((_, i) => {
  const [m, k] = [Math.floor(i / SERIES_TERMS), i % SERIES_TERMS];
  return 1 / (2 * (k + 1) * (2 * m + 2 * k + 3));
});

/** Fills in η₋₁ … η_highest, all divided by e to the power that is returned. */
export function fillEta(Z: number, highest: number): number {
  const eta = ETA;
  const top = highest < 6 ? 6 : highest;
  // The recurrence is stable upwards only while m is below about 2√|Z|.
  if (Math.abs(Z) < Math.max(9, 0.2 * highest * highest)) {
    let upper = 1;
    let lower = 1;
    let upperSum = 1;
    let lowerSum = 1;
    for (let i = top * SERIES_TERMS, end = i + SERIES_TERMS; i < end; i++) {
      upperSum += upper *= Z * RATIOS[i];
      lowerSum += lower *= Z * RATIOS[i - SERIES_TERMS];
      if (Math.abs(lower) < 1e-17) break;
    }
    eta[top + 1] = upperSum * ETA_AT_ZERO[top];
    eta[top] = lowerSum * ETA_AT_ZERO[top - 1];
    let above = eta[top + 1];
    let own = eta[top];
    for (let m = top; m > 0; m--) {
      const below = Z * above + (2 * m - 1) * own;
      eta[m - 1] = below;
      above = own;
      own = below;
    }
    return 0;
  }
  const root = Math.sqrt(Math.abs(Z));
  if (Z < 0) {
    eta[0] = Math.cos(root);
    eta[1] = Math.sin(root) / root;
  } else {
    const faint = Math.exp(-2 * root);
    eta[0] = (1 + faint) / 2;
    eta[1] = (1 - faint) / (2 * root);
  }
  const unit = 1 / Z;
  let below = eta[0];
  let own = eta[1];
  for (let m = 1; m <= highest; m++) {
    const above = below * unit - (2 * m - 1) * unit * own;
    eta[m + 1] = above;
    below = own;
    own = above;
  }
  return Z < 0 ? 0 : root;
}
