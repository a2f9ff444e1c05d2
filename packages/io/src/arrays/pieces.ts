const BATCH = 2 ** 15;

/** Little-endian doubles, in pieces that are made as they are taken. */
export function* doubles(count: number, at: (n: number) => number): Generator<Uint8Array> {
  for (let start = 0; start < count; start += BATCH) {
    const length = Math.min(BATCH, count - start);
    const view = new DataView(new ArrayBuffer(8 * length));
    for (let n = 0; n < length; n++) view.setFloat64(8 * n, at(start + n), true);
    yield new Uint8Array(view.buffer);
  }
}

/** Little-endian unsigned integers of 2 or 4 bytes. */
export function integers(values: ArrayLike<number>, width: 2 | 4): Uint8Array {
  return new Uint8Array(width * values.length).map(
    (_, n) => values[Math.floor(n / width)] >>> (8 * (n % width)),
  );
}
