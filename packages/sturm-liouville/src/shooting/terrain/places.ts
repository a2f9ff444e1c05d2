/** Where the coefficients are first looked at: evenly, and ever closer towards the ends and towards 0. */

/** Even points on a finite domain. */
const EVEN_POINTS = 1024;

/** An infinite domain is looked at up to here. */
const FURTHEST = 2 ** 100;

/** A domain longer than this is looked at near 0 and its ends as an infinite one is. */
const LONG = 64;

/** The least distance from an end that x resolves well, and that is looked at. */
export function leastDistance(end: number, length: number): number {
  return Math.max(2 ** -44 * Math.abs(end), 2 ** -100 * Math.min(1, length));
}

/** Rising, and none on an end or a round number, where formulas tend to read 0/0. */
export function placesOf(
  [from, to]: readonly [number, number],
  isSingular: readonly [boolean, boolean],
): number[] {
  const length = to - from;
  const isLong = length > LONG;
  const even = length / EVEN_POINTS;
  const spacing = (distance: number, isFine: boolean): number => {
    const rough = Math.min(even, isFine || isLong ? distance / 6 : distance);
    const isCommon = isLong && distance < 2 ** 14;
    return isCommon ? Math.min(rough, Math.max(1 / 128, distance / 256)) : rough;
  };
  const places: number[] = [];
  /** Appends places at growing distances from an anchor, on one side of it, in rising order. */
  const addLadder = (anchor: number, side: number, reach: number, isFine: boolean): void => {
    const least = leastDistance(anchor, length);
    const first = isFine ? least : Math.max(least, isLong ? 2 ** -60 : 2 ** -20 * length);
    const end = Math.min(reach, FURTHEST);
    const start = places.length;
    let d = 1.0371 * first;
    for (; d < end && (isLong || d <= 6 * even); d += spacing(d, isFine)) {
      places.push(anchor + side * d);
    }
    for (; d < end; d += even) places.push(anchor + side * d);
    if (side > 0) return;
    for (let k = start, j = places.length - 1; k < j; k++, j--) {
      const own = places[k];
      places[k] = places[j];
      places[j] = own;
    }
  };
  const anchors = isLong && from < 0 && to > 0 ? [from, 0, to] : [from, to];
  for (let k = 1; k < anchors.length; k++) {
    const [a, b] = [anchors[k - 1], anchors[k]];
    if (a > -Infinity) addLadder(a, 1, (b - a) / 2, a === from && isSingular[0]);
    if (b < Infinity) addLadder(b, -1, (b - a) / 2, b === to && isSingular[1]);
  }
  return places;
}
