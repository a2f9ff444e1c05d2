/**
 * Finds every zero that a count has promised. Boxes are cut until each lacks at most three zeros,
 * their moments give starts, and all starts are iterated together. Boxes that still lack zeros are
 * cut again, so the search can only end when the count is met.
 */
import type { Complex } from '@nft/core';
import { abs, distance, scale, add } from '@nft/core/internal';
import { converge } from './aberth.js';
import { contains, cutBox, type Box } from './box.js';
import type { AnalyticFunction } from './edge.js';
import { centroid, guesses, momentsOf, MOST_GUESSES, spread, type Moments } from './moments.js';

export interface Zero {
  z: Complex;
  /** Above 1 for zeros that rounding does not let any cut separate. */
  count: number;
  /** For zeros that no iteration reached, the size of the box that holds them; otherwise 0. */
  radius: number;
}

interface Region {
  box: Box;
  found: Complex[];
}

/** Off centre, since symmetric problems have their zeros on the middle line. */
const CUTS = [0.47, 0.59, 0.31];

export function findZeros(
  f: AnalyticFunction,
  box: Box,
  onProgress?: (fraction: number) => void,
): Zero[] {
  const zeros: Zero[] = [];
  let lacking: Region[] = box.count > 0 ? [{ box, found: [] }] : [];
  for (let round = 0; lacking.length > 0; round++) {
    const ready: (Region & { starts: Complex[] })[] = [];
    const prepare = (region: Region, cutsDue: number): void => {
      if (region.box.count <= region.found.length) return;
      const moments = momentsOf(region.box, region.found);
      if (cutsDue <= 0 && moments.count <= MOST_GUESSES) {
        ready.push({ ...region, starts: guesses(moments) });
        return;
      }
      const parts = divide(f, region, moments);
      if (parts) parts.forEach((part) => prepare(part, cutsDue - 1));
      else zeros.push(lastResort(region.box, moments));
    };
    // Zeros that resist several rounds are clusters, which only a much smaller box resolves.
    for (const region of lacking) prepare(region, round);

    const starts = ready.flatMap(({ box: home, starts }) => starts.map((z) => ({ z, home })));
    const known = zeros.flatMap(({ z, count }) => new Array<Complex>(count).fill(z));
    const results = converge(f, starts, known);
    let next = 0;
    for (const region of ready) {
      for (const z of results.slice(next, (next += region.starts.length))) {
        if (!z) continue;
        region.found.push(z);
        zeros.push({ z, count: 1, radius: 0 });
      }
    }
    lacking = ready.filter((region) => region.found.length < region.box.count);
    onProgress?.(Math.min(1, zeros.length / box.count));
  }
  return zeros;
}

/** Cuts across the direction in which the missing zeros spread, or else across the longer side. */
function divide(
  f: AnalyticFunction,
  { box, found }: Region,
  moments: Moments,
): Region[] | undefined {
  const variance = spread(moments);
  const wide = box.high.re - box.low.re > box.high.im - box.low.im;
  const spreads = moments.count > MOST_GUESSES && abs(variance) > 0.02;
  const axis = (spreads ? variance.re > 0 : wide) ? 're' : 'im';
  for (const along of [axis, axis === 're' ? 'im' : 're'] as const) {
    const extent = box.high[along] - box.low[along];
    if (extent < 1e-3 * moments.radius || extent < 4e-15 * abs(moments.centre)) continue;
    for (const fraction of CUTS) {
      const position = box.low[along] + fraction * extent;
      // A zero that is known only roughly must not be put on the wrong side.
      if (found.some((z) => Math.abs(z[along] - position) < 1e-5 * extent)) continue;
      const parts = cutBox(f, box, along, position)?.map((part) => ({
        box: part,
        found: found.filter((z) => contains(part, z)),
      }));
      if (parts) return parts;
    }
  }
  return undefined;
}

function lastResort(box: Box, moments: Moments): Zero {
  const mean = centroid(moments);
  const z = contains(box, mean) ? mean : scale(add(box.low, box.high), 0.5);
  return { z, count: moments.count, radius: distance(box.low, box.high) };
}
