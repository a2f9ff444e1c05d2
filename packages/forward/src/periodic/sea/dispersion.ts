/**
 * Gravity waves on water of even depth h. With ω² = gk tanh kh, the envelope A of the elevation
 * Re(A e^{i(kx − ωt)}) obeys
 *
 *     i(A_t + c A_x) + ½ω″ A_xx − ν|A|²A = 0,
 *
 * where c = ω′ is the group velocity. ν is that of Hasimoto and Ono: ½ωk² in deep water, and negative
 * for kh < 1.363, where the mean flow that a group drives outweighs the steepening of its waves.
 */

/** Standard gravity, in m/s². */
const GRAVITY = 9.80665;

/** Beyond this kh, tanh kh is 1 to the last bit. */
const DEEP = 20;

export interface Carrier {
  /** k, in rad/m. */
  wavenumber: number;
  /** In m/s. */
  groupVelocity: number;
  /** α and β in i B_x + α B_ττ + β|B|²B = 0, for B = A* and τ = t − x/c. In s²/m and 1/m³. */
  dispersion: number;
  nonlinearity: number;
}

/** `omega` is in rad/s, and `depth` in metres or Infinity. */
export function carrierOf(omega: number, depth: number): Carrier {
  const k = wavenumberOf(omega, depth);
  const kh = Math.min(k * depth, DEEP);
  const tanh = Math.tanh(kh);
  const sech2 = kh < DEEP ? 1 / Math.cosh(kh) ** 2 : 0;
  const c = (GRAVITY * (tanh + kh * sech2)) / (2 * omega);
  const curvature = ((GRAVITY / k) * kh * sech2 * (1 - kh * tanh) - c * c) / omega;
  const shape = 9 - 12 * tanh ** 2 + 13 * tanh ** 4 - 2 * tanh ** 6;
  const stokes = (omega * k * k * shape) / (16 * tanh ** 4);
  const drive = (omega + (k * c * sech2) / 2) / tanh;
  const meanFlow = (omega * drive * drive) / (2 * (GRAVITY * depth - c * c));
  return {
    wavenumber: k,
    groupVelocity: c,
    dispersion: -curvature / (2 * c ** 3),
    nonlinearity: (stokes - meanFlow) / c,
  };
}

/** Newton's method on y tanh y = ω²h/g, from a start that is right in deep and in shallow water. */
function wavenumberOf(omega: number, depth: number): number {
  const deep = (omega * omega) / GRAVITY;
  const x = deep * depth;
  if (x > DEEP) return deep;
  let y = x / Math.sqrt(Math.tanh(x));
  for (let n = 0; n < 6; n++) {
    const tanh = Math.tanh(y);
    y -= (y * tanh - x) / (tanh + y * (1 - tanh * tanh));
  }
  return y / depth;
}
