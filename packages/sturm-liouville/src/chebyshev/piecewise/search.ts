/** Finds eigenvalues by index, each with a bound on its error. */
import { dd, type DoubleDouble } from '@nft/core/internal';
import { extendedSource, plainSource, type Equation, type Source } from '../equation.js';
import { Collocation } from './collocation.js';
import { endFrame, freedoms } from './ends.js';
import { PLAIN_FRAMES, WIDE_FRAMES } from './frame.js';
import { divide, elementsOf, type Division, type Window } from './mesh.js';
import { PlainNodal, WideNodal } from './nodal.js';
import { MOST_ELEMENTS, partition, type Partition } from './pieces.js';
import { sensitivityOf, type Sensitivity } from './sensitivity.js';
import { sweepRight, type Chain, type Miss } from './sweep.js';
import { zeroBetween } from './zero.js';

/** `wide` is double-double, as a cure for rounding; `extended` also has the nodes for 30 digits. */
export type Precision = 'double' | 'wide' | 'extended';

export interface Found {
  value: DoubleDouble;
  /** Absolute. */
  error: number;
  chain: Chain;
  sensitivity: Sensitivity;
}

/** The nodes of an element, and those of the coarser collocation that checks the result. */
const NODES: Record<Precision, readonly [number, number]> = {
  double: [20, 16],
  wide: [26, 22],
  extended: [42, 36],
};

/** The error of one element's step, in units of rounding. Empirical. */
const ROUNDING = 2;

/** Work is counted in steps of one element in double precision. This much takes about half a minute. */
const BUDGET = 1e8;
const STEP_COST: Record<Precision, number> = { double: 1, wide: 25, extended: 25 };
const SET_UP_COST: Record<Precision, number> = { double: 700, wide: 4e3, extended: 1e4 };

/** One window of λ, with the collocations made for it so far. */
interface Level {
  window: Window;
  divisions: Division[];
  phase: number;
  count: number;
  chains: Map<number, Chain>;
  /** Sweeps at the window's ends, and the latest few. Each serves every index. */
  samples: { lambda: number; miss: Miss }[];
}

/** Ends the search for one eigenvalue. */
class OutOfReach extends Error {}

export class Search {
  private readonly partition: Partition;
  private readonly centre: number;
  /** ∫ (w/p)^{1/order} dx. By Weyl's law, eigenvalue n is near (nπ/this)^order. */
  private readonly opticalLength: number;
  /** A size of λ that is small for this problem. */
  private readonly scale: number;
  private readonly levels = new Map<number, Level>();
  private readonly found = new Map<string, Found | undefined>();
  private readonly collocations = new Map<number, Collocation>();
  private wideSource?: Source;
  private work: number = 0;

  constructor(
    readonly equation: Equation,
    private readonly isExtended: boolean,
  ) {
    if (isExtended) this.wideSource = extendedSource(equation, true);
    this.partition = partition(equation, isExtended ? 1e-32 : 1e-17);
    const { pieces } = this.partition;
    this.opticalLength = pieces.reduce(
      (sum, { from, to, least, most }) =>
        sum + (to - from) * ((least.w + most.w) / (least.p + most.p)) ** (1 / equation.order),
      0,
    );
    this.scale = this.opticalLength ** -equation.order;
    // The q/w nearest to 0. A stiff foundation only shifts λ, and must not shorten the elements.
    const above = pieces.reduce((x, { least, most }) => Math.min(x, least.q / most.w), Infinity);
    const below = pieces.reduce((x, { most }) => Math.max(x, most.q / most.w), -Infinity);
    this.centre = [above > 0 && above, below < 0 && below].find(Number.isFinite) || 0;
  }

  /** In the cheapest precision that reaches the tolerance. Undefined if that is too much work. */
  eigenvalue(index: number, tolerance: number): Found | undefined {
    if (this.isExtended) return this.find(index, 'extended');
    const found = this.find(index, 'double');
    if (!found) return undefined;
    const isGood = found.error <= tolerance * Math.max(1, Math.abs(found.value.hi));
    // A beam's 0 may be a rigid motion, or a mode that is only very slow.
    const isDoubtful = found.value.hi === 0 && this.equation.order === 4;
    if ((isGood && !isDoubtful) || this.partition.roughness > 1e3 * tolerance) return found;
    const wide = this.find(index, 'wide');
    return wide && wide.error < found.error ? wide : found;
  }

  find(index: number, precision: Precision): Found | undefined {
    const key = `${index} ${precision}`;
    if (index < 0 || this.found.has(key)) return this.found.get(key);
    try {
      this.found.set(
        key,
        precision === 'double' ? this.locate(index) : this.refine(index, precision),
      );
    } catch (error) {
      if (!(error instanceof OutOfReach)) throw error;
      this.found.set(key, undefined);
    }
    return this.found.get(key);
  }

  private locate(index: number): Found {
    const level = this.levelFor(index);
    const chain = this.chain(level, 'double', 0);
    const { samples } = level;
    const known = samples.map(({ lambda, miss }) => ({ x: lambda, y: miss(index) }));
    const high = known.filter(({ y }) => y > 0).reduce((a, b) => (b.x < a.x ? b : a));
    const low = known
      .filter(({ x, y }) => y <= 0 && x < high.x)
      .reduce((a, b) => (b.x > a.x ? b : a));
    samples.splice(2, Math.max(0, samples.length - 16));
    const miss = (lambda: number): number => {
      samples.push({ lambda, miss: this.sweep(chain, 'double', dd.from(lambda)) });
      return samples[samples.length - 1].miss(index);
    };
    const value = dd.from(zeroBetween(miss, low, high, (Number.EPSILON * this.scale) / 4));

    this.spend(12 * level.count);
    const sensitivity = sensitivityOf(chain, value, this.equation.order === 4 ? 0 : 1);
    const { roughness, misplacement, jitter } = this.partition;
    const floor =
      this.rounding(Number.EPSILON, sensitivity) +
      (4 * roughness + misplacement + jitter) * sensitivity.toCoefficients;
    const { width } = this.enclose(this.chain(level, 'double', 1), 'double', index, value, floor);
    return this.snapped({ value, error: width + floor, chain, sensitivity });
  }

  private refine(index: number, precision: Precision): Found {
    const start = this.find(index, 'double');
    if (!start) throw new OutOfReach();
    const { sensitivity } = start;
    const level = this.levelFor(index);
    const chain = this.chain(level, precision, 0);
    if (start.value.hi === 0 && this.isRigid(index, chain, precision)) {
      return { value: dd.ZERO, error: 0, chain, sensitivity };
    }
    const rounding = this.rounding(2 * dd.UNIT, sensitivity);
    // The unknown is a double that is added to the value. If it is large, its rounding needs a second pass.
    let value = start.value;
    for (let reach = start.error; reach > rounding;) {
      const { miss, low, high } = this.enclose(chain, precision, index, value, reach);
      const step = zeroBetween(miss, low, high, rounding / 8);
      value = dd.add(value, dd.from(step));
      reach = 2 * Number.EPSILON * Math.abs(step);
    }

    let doubt = 4 * this.partition.roughness;
    if (!this.wideSource?.isExact) doubt += 4 * Number.EPSILON + this.partition.jitter;
    else if (precision === 'extended' && doubt < 1e-17) doubt = 0;
    const floor = rounding + doubt * sensitivity.toCoefficients;
    const { width } = this.enclose(this.chain(level, precision, 1), precision, index, value, floor);
    return this.snapped({ value, error: width + floor, chain, sensitivity });
  }

  /** A rigid motion meets no force at all, so its eigenvalue is exactly 0, whatever the scale. */
  private isRigid(index: number, chain: Chain, precision: Precision): boolean {
    const lacks = (term: 'p1' | 'q'): boolean =>
      this.partition.pieces.every(({ least, most }) => least[term] === 0 && most[term] === 0);
    if (!lacks('q')) return false;
    if (lacks('p1') && index < freedoms(this.equation.problem)) return true;
    return this.sweep(chain, precision, dd.ZERO)(index) === 0;
  }

  private rounding(unit: number, { toRounding }: Sensitivity): number {
    return ROUNDING * unit * (toRounding + this.scale);
  }

  /** What only rounding keeps from 0, such as the eigenvalue of a rigid motion, is given as 0. */
  private snapped(found: Found): Found {
    const size = Math.abs(found.value.hi);
    if (size > Math.min(found.error, 16 * this.rounding(Number.EPSILON, found.sensitivity)))
      return found;
    return { ...found, value: dd.ZERO, error: found.error + size };
  }

  /** Widens an interval around a value until a chain's eigenvalue lies in it. */
  private enclose(
    chain: Chain,
    precision: Precision,
    index: number,
    value: DoubleDouble,
    width: number,
  ): { miss: (x: number) => number; width: number } & Record<
    'low' | 'high',
    { x: number; y: number }
  > {
    const miss = (x: number): number =>
      this.sweep(chain, precision, dd.add(value, dd.from(x)))(index);
    // Far outside its window, a chain's polynomials no longer hold.
    const widest = chain.window.radius / 4;
    for (width = Math.min(width, widest); width > 0 && width <= widest; width *= 4) {
      const [low, high] = [-width, width].map((x) => ({ x, y: miss(x) }));
      if (low.y <= 0 && high.y >= 0) return { miss, width, low, high };
    }
    throw new OutOfReach();
  }

  /** The first window, from Weyl's guess on, that holds the eigenvalue. */
  private levelFor(index: number): Level {
    for (let number = Math.floor(2 * Math.log2(index + 1)); ; number++) {
      // Where q or p₁ sets the step, a wider window costs no more.
      const { phase } = this.level(number);
      if (!(phase > 0 && phase < 2 * MOST_ELEMENTS)) throw new OutOfReach();
      while (number < 2000 && this.level(number + 1).phase < 1.1 * phase) number++;
      const level = this.level(number);
      const { samples, window } = level;
      const chain = this.chain(level, 'double', 0);
      for (const side of samples.length === 0 ? [-1, 1] : []) {
        const lambda = window.centre + side * window.radius;
        samples.push({ lambda, miss: this.sweep(chain, 'double', dd.from(lambda)) });
      }
      if (samples[0].miss(index) < 0 && samples[1].miss(index) > 0) return level;
    }
  }

  private level(number: number): Level {
    let level = this.levels.get(number);
    if (level) return level;
    const { equation, centre } = this;
    const radius = ((3.5 * 2 ** (number / 2)) / this.opticalLength) ** equation.order;
    const window = { centre, radius: Math.max(radius, 1e-12 * Math.abs(centre)) };
    const divisions = divide(equation, this.partition.pieces, window);
    const phase = divisions.reduce((sum, division) => sum + division.phase, 0);
    const count = divisions.reduce((sum, division) => sum + division.count, 0);
    level = { window, divisions, phase, count, chains: new Map(), samples: [] };
    this.levels.set(number, level);
    return level;
  }

  private chain(level: Level, precision: Precision, which: 0 | 1): Chain {
    const nodes = NODES[precision][which];
    const { window, divisions, chains } = level;
    const known = chains.get(nodes);
    if (known) return known;
    if (!(level.count <= MOST_ELEMENTS)) throw new OutOfReach();
    const distinct = divisions.reduce(
      (sum, { piece, count }) => sum + (piece.isUniform ? 1 : count),
      0,
    );
    this.spend(distinct * SET_UP_COST[precision]);

    const { equation } = this;
    const { problem } = equation;
    const isDouble = precision === 'double';
    const collocation = this.collocation(isDouble, nodes);
    const elements = elementsOf(divisions, collocation.source);
    const chain = {
      window,
      elements,
      transfers: collocation.transfers(elements, window),
      left: endFrame(problem, 'left', elements[0].scales),
      right: endFrame(problem, 'right', elements[elements.length - 1].scales),
      frames: isDouble ? PLAIN_FRAMES : WIDE_FRAMES,
      isScalar:
        equation.order === 2 && problem.left !== 'periodic' && problem.left !== 'antiperiodic',
    };
    chains.set(nodes, chain);
    return chain;
  }

  private collocation(isDouble: boolean, nodes: number): Collocation {
    const { equation, collocations } = this;
    const make = (): Collocation => {
      if (isDouble) return new Collocation(equation, plainSource(equation), new PlainNodal(nodes));
      this.wideSource ??= extendedSource(equation, false);
      return new Collocation(equation, this.wideSource, new WideNodal(nodes));
    };
    const collocation = collocations.get(nodes) ?? make();
    collocations.set(nodes, collocation);
    return collocation;
  }

  private sweep(chain: Chain, precision: Precision, lambda: DoubleDouble): Miss {
    this.spend(chain.elements.length * STEP_COST[precision]);
    return sweepRight(chain, lambda);
  }

  private spend(work: number): void {
    if (this.work + work > BUDGET) throw new OutOfReach();
    this.work += work;
  }
}
