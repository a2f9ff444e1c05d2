export interface Point {
  x: number;
  y: number;
}

/**
 * A zero of f between two points where it has opposite signs, to rounding plus `tolerance`. This is
 * Chandrupatla's method: inverse quadratic interpolation where f looks smooth, and bisection where not.
 */
export function zeroBetween(
  f: (x: number) => number,
  a: Point,
  b: Point,
  tolerance: number,
): number {
  let t = a.y / (a.y - b.y);
  for (;;) {
    const best = Math.abs(a.y) < Math.abs(b.y) ? a : b;
    const least = (Number.EPSILON * Math.abs(best.x) + tolerance) / Math.abs(b.x - a.x);
    if (best.y === 0 || !(least < 0.5)) return best.x;
    const x = a.x + Math.min(1 - least, Math.max(least, t)) * (b.x - a.x);
    if (x === a.x || x === b.x || Number.isNaN(x)) return best.x;
    const next = { x, y: f(x) };
    const keepsB = next.y < 0 === a.y < 0;
    const c = keepsB ? a : b;
    if (!keepsB) b = a;
    a = next;

    const xi = (a.x - b.x) / (c.x - b.x);
    const phi = (a.y - b.y) / (c.y - b.y);
    const isSmooth = phi ** 2 < xi && (1 - phi) ** 2 < 1 - xi;
    t = isSmooth
      ? ((a.y / (b.y - a.y)) * c.y) / (b.y - c.y) +
        ((((c.x - a.x) / (b.x - a.x)) * a.y) / (c.y - a.y)) * (b.y / (c.y - b.y))
      : 0.5;
  }
}
