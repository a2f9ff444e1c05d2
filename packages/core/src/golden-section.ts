const GOLDEN = (3 - Math.sqrt(5)) / 2;

/**
 * Climbs to a local maximum of f by golden section, until it is enclosed within `width` or f is
 * infinite. `start` lies between the ends, and is by default their golden section.
 */
export function goldenSection(
  f: (x: number) => number,
  [from, to]: readonly [number, number],
  width: number,
  start: number = from + GOLDEN * (to - from),
): { x: number; value: number } {
  let [low, best, high, height] = [from, start, to, f(start)];
  while (high - low > width && height < Infinity) {
    const trial = best + GOLDEN * (high - best > best - low ? high - best : low - best);
    if (trial === best) break;
    const value = f(trial);
    if (value > height) {
      [low, high] = trial > best ? [best, high] : [low, best];
      [best, height] = [trial, value];
    } else if (trial > best) high = trial;
    else low = trial;
  }
  return { x: best, value: height };
}
