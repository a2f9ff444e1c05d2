/** Away from x = 0, doubles are too coarse to halve panels all the way to a singularity. A power law covers the rest. */

/** Within this share of |x|, rounding of the nodes costs more than the power law does. */
export const LAST_STRETCH = 4e-9;

/**
 * The mean of f from a singular `edge` over `width`, which is negative to its left. Undefined unless
 * f = b + c dᵃ with a > −1, or b + c ln d, at the distance d. Two fits give the error.
 */
export function singularMean(
  f: (x: number) => number,
  edge: number,
  width: number,
): { mean: number; error: number } | undefined {
  // Powers of two are added to the edge without rounding.
  const reach = Math.sign(width) * 2 ** Math.ceil(Math.log2(Math.abs(width)));
  const [mean, other] = [reach, reach / 4].map((d) => {
    const [far, middle, near] = [d, d / 2, d / 4].map((own) => f(edge + own));
    const power = Math.log2((near - middle) / (middle - far)) || 1e-20;
    const gain = Math.expm1(-power * Math.log(width / d) - Math.log1p(-power));
    const isSound = power < 0.999 && (near - middle) / (middle - far) > 0;
    return isSound ? far + ((middle - far) * gain) / Math.expm1(power * Math.LN2) : NaN;
  });
  const error = 4 * Math.abs(mean - other);
  return error < 1e-3 * Math.abs(mean) ? { mean, error } : undefined;
}
