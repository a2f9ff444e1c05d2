/**
 * The table of a long step, with its two solutions in the two lanes. The twin,
 * src/shooting/steps/perturbation.ts, has the formulas.
 */
import { add, entry, highs, laneSum, lows, mul, sub } from '../../poly/assembly/simd';
import { ETA_AT_ZERO, MOST_TERMS } from './eta';

const DEGREE: isize = 2 * <isize>MOST_TERMS;
const NEGLIGIBLE: f64 = 1e-17;
const CONVERGED: f64 = 5e-17;

/** A row of the table: u, u′, v, v′ at t = −1, the same at t = 1, its limit, and a spare. */
export const ROW_BYTES: usize = 80;
export const LIMIT: usize = 64;

/** The caller leaves Δ here, and finds here what `carry` returns. */
export const EXCHANGE: usize = memory.data(8 * 24, 16);

/** Two C_m, each between zeros that spare index checks, and Δ in both lanes. */
const PAD: i32 = 16 * 24;
const POLYNOMIAL_BYTES: i32 = 2 * PAD + 16 * <i32>DEGREE;
const POLYNOMIALS: usize = memory.data(2 * POLYNOMIAL_BYTES, 16);
const DELTA: usize = memory.data(16 * 24, 16);
const TABLE: usize = memory.data(<i32>(ROW_BYTES * (MOST_TERMS + 1)), 16);

export function exchange(): usize {
  return EXCHANGE;
}

/** C_{m+1} from C_m, four coefficients at a time. Returns its length. */
function nextRow(
  row: usize,
  next: usize,
  m: isize,
  length: isize,
  terms: isize,
  faint: f64,
): isize {
  const zero = f64x2.splat(0);
  for (let j = length; j < length + 6; j++) v128.store(row + 16 * j, zero);
  const most = min(length + terms - 1, DEGREE - 2 * m - 2);
  let count: isize = 1;
  for (let j: isize = 0; j < most && (j < length || j < count + 2); j += 4) {
    let c0 = zero;
    let c1 = zero;
    let c2 = zero;
    let c3 = zero;
    const first = max<isize>(0, j - length + 1);
    const last = min(j + 3, terms - 1);
    for (let i = first, at = row + 16 * (j - first); i <= last; i++, at -= 16) {
      const factor = v128.load(DELTA + 16 * i);
      c0 = add(c0, mul(factor, v128.load(at)));
      c1 = add(c1, mul(factor, v128.load(at, 16)));
      c2 = add(c2, mul(factor, v128.load(at, 32)));
      c3 = add(c3, mul(factor, v128.load(at, 48)));
    }
    const to = next + 16 * j;
    v128.store(to, c0);
    v128.store(to, c1, 16);
    v128.store(to, c2, 32);
    v128.store(to, c3, 48);
    for (let k = j; k < min(j + 4, most); k++) {
      let c = v128.load(next + 16 * k);
      if (k < length) {
        c = sub(c, mul(f64x2.splat(<f64>((k + 1) * (k + 2))), v128.load(row + 16 * k, 32)));
      }
      c = mul(c, f64x2.splat(0.5 / <f64>(k + m + 1)));
      v128.store(next + 16 * k, c);
      count = select(k + 1, count, laneSum(f64x2.abs(c)) > faint);
    }
  }
  return count;
}

/** Writes C_m to its row of the table, adds it to the row before, and returns the size of its terms. */
function addToTable(own: usize, polynomial: usize, m: isize, length: isize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let evenSlope = even;
  let oddSlope = even;
  v128.store(polynomial + 16 * length, even);
  for (let j = (length - 1) & ~1; j >= 0; j -= 2) {
    const c = v128.load(polynomial + 16 * j);
    const d = v128.load(polynomial + 16 * j, 16);
    even = add(even, c);
    odd = add(odd, d);
    evenSlope = add(evenSlope, mul(f64x2.splat(<f64>j), c));
    oddSlope = add(oddSlope, mul(f64x2.splat(<f64>(j + 1)), d));
  }
  storeEdge(own, sub(odd, even), sub(evenSlope, oddSlope), sub(even, odd));
  storeEdge(own + 32, add(even, odd), add(evenSlope, oddSlope), add(even, odd));
  const values = laneSum(add(f64x2.abs(even), f64x2.abs(odd)));
  return <f64>(2 * m + 1) * values + laneSum(add(f64x2.abs(evenSlope), f64x2.abs(oddSlope)));
}

function storeEdge(at: usize, values: v128, slopes: v128, slopesBefore: v128): void {
  const zero = f64x2.splat(0);
  const before = at - ROW_BYTES;
  v128.store(at, lows(values, slopes));
  v128.store(at, highs(values, slopes), 16);
  v128.store(before, add(v128.load(before), lows(zero, slopesBefore)));
  v128.store(before, add(v128.load(before, 16), highs(zero, slopesBefore)), 16);
}

/** At least x^power for a power up to 1, and within a fifth of it: the bits of a double are nearly its logarithm. */
function roughPower(x: f64, power: f64): f64 {
  const one = reinterpret<i64>(1.0);
  return 1.07 * reinterpret<f64>(one + <i64>(power * <f64>(reinterpret<i64>(x) - one)));
}

/** Copies the last table to a place of its own. */
export function keep(table: usize, rows: usize): void {
  memory.copy(table, TABLE, ROW_BYTES * rows);
}

/** Makes the table for a Δ of so many terms, and returns its number of rows. */
export function tabulate(terms: isize): isize {
  const table = TABLE;
  let row = POLYNOMIALS + PAD;
  let next = row + POLYNOMIAL_BYTES;
  let size: f64 = 0;
  v128.store(row, f64x2(0, 1));
  for (let j: isize = 0; j < terms; j++) {
    const own = entry(EXCHANGE, j);
    size += abs(own);
    v128.store(DELTA + 16 * j, f64x2.splat(own));
    v128.store(row + 16 * j, f64x2(own / <f64>(2 * j + 2), 0), 16);
  }
  const care = size > 0 ? min<f64>(1, 10 * size) : 1;
  for (let at = table; at < table + LIMIT; at += 16) v128.store(at, f64x2.splat(0));
  store<f64>(table, 1);
  store<f64>(table, 1, 32);
  store<f64>(table + LIMIT, Infinity);

  let rows: isize = 2;
  let length = terms + 1;
  for (let m: isize = 0; m < <isize>MOST_TERMS && m <= rows; m++) {
    const atZero = entry(ETA_AT_ZERO, m);
    if (m > 0) {
      length = nextRow(row, next, m - 1, length, terms, (care * NEGLIGIBLE) / atZero);
      const done = row;
      row = next;
      next = done;
    }
    const own = table + ROW_BYTES * (m + 1);
    size = addToTable(own, row, m, length);
    if (size * atZero >= care * CONVERGED) rows = m + 2;
    const limit = m < 3 ? Infinity : roughPower(size / (care * NEGLIGIBLE), 2 / <f64>m);
    store<f64>(own + LIMIT, limit);
  }
  for (let at = table + ROW_BYTES * (rows - 1) + LIMIT; at > table + LIMIT; at -= ROW_BYTES) {
    store<f64>(at - ROW_BYTES, max(load<f64>(at - ROW_BYTES), load<f64>(at)));
  }
  return rows;
}
