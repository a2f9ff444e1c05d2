/**
 * The rounding errors of a sum and of a product, exactly. With them a number can be kept as the sum
 * of a high and a low double, which has 106 bits. From Dekker, "A floating-point technique for
 * extending the available precision".
 */

/** x + y − fl(x + y). */
export function sumError(x: number, y: number): number {
  const sum = x + y;
  const part = sum - x;
  return x - (sum - part) + (y - part);
}

/** xy − fl(xy). */
export function productError(x: number, y: number): number {
  const xHead = leadingHalf(x);
  const yHead = leadingHalf(y);
  const xTail = x - xHead;
  const yTail = y - yHead;
  return xHead * yHead - x * y + xHead * yTail + xTail * yHead + xTail * yTail;
}

/** The leading 26 bits. The product of two such halves is exact. */
export function leadingHalf(x: number): number {
  const shifted = (2 ** 27 + 1) * x;
  return shifted - (shifted - x);
}
