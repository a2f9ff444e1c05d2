/** Carries (u, u′), in the two lanes, across a long step. The twin is src/kernels/js.ts. */
import { add, entry, mul } from '../../poly/assembly/simd';
import { ETA, fillEta } from './eta';
import { EXCHANGE, LIMIT, ROW_BYTES } from './perturbation';

function crossProduct(x: v128, y: v128): f64 {
  const products = mul(x, f64x2.shuffle(y, y, 1, 0));
  return f64x2.extract_lane(products, 0) - f64x2.extract_lane(products, 1);
}

export function carry(
  table: usize,
  allRows: isize,
  Z: f64,
  u: f64,
  du: f64,
  direction: f64,
  weighs: bool,
): void {
  let rows = allRows;
  while (load<f64>(table + ROW_BYTES * (rows - 1), LIMIT) < abs(Z)) rows--;
  const exponent = fillEta(Z, rows - 1);
  const near: usize = direction > 0 ? 0 : 32;
  const far: usize = 32 - near;
  const free = direction * Z * entry(ETA, 1);

  let nearFirst = f64x2(0, -free);
  let nearSecond = f64x2.splat(0);
  let farFirst = f64x2(0, free);
  let farSecond = nearSecond;
  for (let m = rows - 1, at = table + ROW_BYTES * m; m >= 0; m--, at -= ROW_BYTES) {
    const eta = v128.load64_splat(ETA + 8 * m);
    nearFirst = add(nearFirst, mul(v128.load(at + near), eta));
    nearSecond = add(nearSecond, mul(v128.load(at + near, 16), eta));
    farFirst = add(farFirst, mul(v128.load(at + far), eta));
    farSecond = add(farSecond, mul(v128.load(at + far, 16), eta));
  }
  const before = f64x2(u, du);
  const alpha = f64x2.splat(crossProduct(before, nearSecond));
  const beta = f64x2.splat(crossProduct(nearFirst, before));
  const after = add(mul(alpha, farFirst), mul(beta, farSecond));
  const shrink = exponent === 0 ? 1 : NativeMath.exp(-2 * exponent);
  v128.store(EXCHANGE, after);
  v128.store(EXCHANGE, f64x2(exponent, shrink), 16);
  store<f64>(EXCHANGE, 0, 32);
  if (!weighs) return;

  const freeRate = direction * (2 * entry(ETA, 1) + Z * entry(ETA, 2));
  nearFirst = f64x2(0, -freeRate);
  farFirst = f64x2(0, freeRate);
  nearSecond = farSecond = f64x2.splat(0);
  for (let m = rows - 1, at = table + ROW_BYTES * m; m >= 0; m--, at -= ROW_BYTES) {
    const rate = v128.load64_splat(ETA + 8 * m, 8);
    nearFirst = add(nearFirst, mul(v128.load(at + near), rate));
    nearSecond = add(nearSecond, mul(v128.load(at + near, 16), rate));
    farFirst = add(farFirst, mul(v128.load(at + far), rate));
    farSecond = add(farSecond, mul(v128.load(at + far, 16), rate));
  }
  const beforeRate = add(mul(alpha, nearFirst), mul(beta, nearSecond));
  const afterRate = add(mul(alpha, farFirst), mul(beta, farSecond));
  store<f64>(
    EXCHANGE,
    crossProduct(after, afterRate) - shrink * crossProduct(before, beforeRate),
    32,
  );
}
