/** The point between `low` and `high` at which `isPast` turns true, to the last bit. */
export function bisect(low: number, high: number, isPast: (x: number) => boolean): number {
  for (;;) {
    const middle = low / 2 + high / 2;
    if (!(middle > low && middle < high)) return high;
    if (isPast(middle)) high = middle;
    else low = middle;
  }
}
