/** Finds the points near a place, without a look at all the others. */
import type { Complex } from '@nft/core';
import { distance } from '@nft/core/internal';

export class Neighbours<T extends { z: Complex }> {
  private readonly strips: Map<number, T[]> = new Map();
  private readonly reach: number;

  /** `reach` is the largest radius that will be asked for. */
  constructor(reach: number, points: readonly T[] = []) {
    this.reach = reach;
    for (const point of points) this.add(point);
  }

  add(point: T): void {
    const index = Math.floor(point.z.re / this.reach);
    const strip = this.strips.get(index);
    if (strip) strip.push(point);
    else this.strips.set(index, [point]);
  }

  within(centre: Complex, radius: number = this.reach): T[] {
    const index = Math.floor(centre.re / this.reach);
    const found: T[] = [];
    for (const offset of [-1, 0, 1]) {
      for (const point of this.strips.get(index + offset) ?? []) {
        if (distance(point.z, centre) < radius) found.push(point);
      }
    }
    return found;
  }
}
