/** Short names for arithmetic on two doubles at once. The compiler inlines them all. */

export function add(x: v128, y: v128): v128 {
  return f64x2.add(x, y);
}

export function sub(x: v128, y: v128): v128 {
  return f64x2.sub(x, y);
}

export function mul(x: v128, y: v128): v128 {
  return f64x2.mul(x, y);
}

/** The real part of (xr + i·xi)(yr + i·yi). */
export function productRe(xr: v128, xi: v128, yr: v128, yi: v128): v128 {
  return f64x2.sub(f64x2.mul(xr, yr), f64x2.mul(xi, yi));
}

/** The imaginary part of (xr + i·xi)(yr + i·yi). */
export function productIm(xr: v128, xi: v128, yr: v128, yi: v128): v128 {
  return f64x2.add(f64x2.mul(xr, yi), f64x2.mul(xi, yr));
}

/** The real part of (xr − i·xi)(yr + i·yi). */
export function conjugateProductRe(xr: v128, xi: v128, yr: v128, yi: v128): v128 {
  return f64x2.add(f64x2.mul(xr, yr), f64x2.mul(xi, yi));
}

/** The imaginary part of (xr − i·xi)(yr + i·yi). */
export function conjugateProductIm(xr: v128, xi: v128, yr: v128, yi: v128): v128 {
  return f64x2.sub(f64x2.mul(xr, yi), f64x2.mul(xi, yr));
}

export function lows(x: v128, y: v128): v128 {
  return f64x2.shuffle(x, y, 0, 2);
}

export function highs(x: v128, y: v128): v128 {
  return f64x2.shuffle(x, y, 1, 3);
}

export function laneSum(x: v128): f64 {
  return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1);
}

export function laneMax(x: v128): f64 {
  return max(f64x2.extract_lane(x, 0), f64x2.extract_lane(x, 1));
}

/** Entry `index` of an array of doubles. */
export function entry(array: usize, index: usize): f64 {
  return load<f64>(array + 8 * index);
}

/** Entry `index` of an array of doubles that holds whole numbers. */
export function wholeEntry(array: usize, index: usize): usize {
  return <usize>load<f64>(array + 8 * index);
}

/** The bytes from one plane of `length` doubles to the next, padded against cache conflicts. */
export function planeBytes(length: usize): usize {
  return 8 * length + 192;
}
