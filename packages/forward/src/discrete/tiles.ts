/**
 * Covers a region with ever smaller tiles along the real axis, where most values of a are wanted.
 * A smaller tile allows longer blocks, so a value costs about 1 + T·Im λ of them. A tile is built
 * only once it has been asked for about as often as building it costs.
 */
import type { Complex } from '@nft/core';
import type { System } from '../general/system.js';
import type { Model } from '../model/model.js';
import {
  expandAgain,
  expandSignal,
  type Expansion,
  type Region,
  type Workshop,
} from './expansion.js';
import { matchSolutions, type Match } from './jost.js';

interface Tile extends Region {
  asked: number;
  expansion?: Expansion;
  children?: Tile[];
}

const ASKS_TO_BUILD = 64;

/** With fewer blocks than this, a value costs little more than the basis that they share. */
const FEWEST_BLOCKS = 16;

export class Tiles {
  readonly root: Expansion;
  /** The largest error of a on the real axis, in any tile so far. */
  error: number;
  private readonly top: Tile;
  private readonly workshop: Workshop;

  constructor(model: Model | System, region: Region, workshop: Workshop) {
    this.root = expandSignal(model, region, workshop);
    this.error = this.root.error;
    this.top = { ...region, asked: 0 };
    this.workshop = workshop;
  }

  match(lambda: Complex): Match {
    return (this.workshop.match ?? matchSolutions)(this.at(lambda), lambda);
  }

  /** The cheapest expansion that holds λ. */
  at(lambda: Complex): Expansion {
    let [tile, expansion] = [this.top, this.root];
    while (expansion.count >= FEWEST_BLOCKS) {
      const children = (tile.children ??= divide(tile));
      const position = (children.length * (lambda.re - tile.centre + tile.half)) / (2 * tile.half);
      const child = children[Math.max(0, Math.min(children.length - 1, Math.floor(position)))];
      if (Math.abs(lambda.im) > child.height || ++child.asked < ASKS_TO_BUILD) break;
      expansion = child.expansion ??= expandAgain(expansion, child, this.workshop);
      this.error = Math.max(this.error, expansion.error);
      tile = child;
    }
    return expansion;
  }
}

/** Each child's ellipse lies within its parent's. */
function divide({ centre, half, height }: Region): Tile[] {
  if (height > half) return [{ centre, half, height: height / 4, asked: 0 }];
  return [-3, -1, 1, 3].map((offset) => ({
    centre: centre + (offset * half) / 4,
    half: half / 4,
    height: height < half / 8 ? height : Math.min(half / 4, height / 2),
    asked: 0,
  }));
}
