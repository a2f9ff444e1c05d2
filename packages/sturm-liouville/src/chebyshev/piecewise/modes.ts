/** Eigenfunctions as Chebyshev series on the elements. */
import { dd } from '@nft/core/internal';
import type { EigenfunctionAt } from '../../methods/method.js';
import { dot, times } from '../arithmetic.js';
import { plainSource } from '../equation.js';
import { plainRule, seriesAt } from '../rule.js';
import { Collocation } from './collocation.js';
import { roughProduct, Sweeps, type NodalMode } from './joint.js';
import type { Element } from './mesh.js';
import { PlainNodal } from './nodal.js';
import type { Found, Precision, Search } from './search.js';
import { muOf } from './sweep.js';

/** Eigenvalues that cannot be told apart. Most often there is one. */
interface Cluster {
  first: number;
  members: Found[];
  /** How much of the eigenfunctions outside it can mix with its own. */
  leak: number;
}

/** Values at the collocation nodes, element after element. */
interface Shape {
  y: number[];
  derivative: number[];
}

const NODES = 20;
const LARGEST_CLUSTER = 64;

export class Modes {
  private readonly collocation: Collocation;
  private readonly made = new Map<number, EigenfunctionAt>();

  constructor(
    private readonly search: Search,
    private readonly tolerance: number,
  ) {
    const { equation } = search;
    this.collocation = new Collocation(equation, plainSource(equation), new PlainNodal(NODES));
  }

  /** For an index whose eigenvalue has been found. */
  at(index: number, found: Found): EigenfunctionAt {
    const known = this.made.get(index);
    if (known) return known;
    let cluster = this.clusterOf(index, 'double') ?? { first: index, members: [found], leak: 1 };
    if (cluster.members.length > 1 || cluster.leak > this.tolerance) {
      cluster = this.clusterOf(index, 'wide') ?? cluster;
    }
    const functions = this.eigenfunctions(cluster);
    if (functions.length > 1) functions.forEach((f, k) => this.made.set(cluster.first + k, f));
    return functions[index - cluster.first];
  }

  private clusterOf(index: number, precision: Precision): Cluster | undefined {
    const own = this.search.find(index, precision);
    if (!own) return undefined;
    const cluster = { first: index, members: [own], leak: 0 };
    for (const step of [-1, 1]) {
      for (let n = index + step, edge = own; n >= 0; n += step) {
        const next = this.search.find(n, precision);
        if (!next) return undefined;
        const gap = Math.abs(dd.sub(next.value, edge.value).hi);
        if (gap > 4 * (next.error + edge.error) || cluster.members.length === LARGEST_CLUSTER) {
          cluster.leak += Math.min(1, (4 * edge.error) / gap);
          break;
        }
        if (step < 0) cluster.first = n;
        cluster.members.splice(step < 0 ? 0 : Infinity, 0, (edge = next));
      }
    }
    return cluster;
  }

  private eigenfunctions({ members, leak }: Cluster): EigenfunctionAt[] {
    const [found] = members;
    const { elements } = found.chain;
    const sweeps = new Sweeps(found.chain, found.value);
    const modes = this.independentModes(found, sweeps, members.length);
    // Any basis serves a double eigenvalue. Values that only lie too close have functions of their own.
    const isDouble = members.length === 2 && sweeps.jointsAt(sweeps.best().node)[1].gap < 1e-8;
    const rounding = 16 * Number.EPSILON * (elements.length + 8);
    const errorEstimate = members.length === 1 || isDouble ? Math.min(1, leak + rounding) : 1;

    const weights = elements.flatMap((element) =>
      this.collocation
        .sample('w', element)
        .map((w, j) => (w.hi * plainRule(NODES).integral[NODES][j] * element.width.hi) / 2),
    );
    const product = (f: Shape, g: Shape): number =>
      weights.reduce((sum, weight, n) => sum + weight * f.y[n] * g.y[n], 0);
    const done: { shape: Shape; start: number[] }[] = [];
    for (const mode of modes) {
      let shape = this.shapeOf(found, mode);
      let start = mode[0];
      for (const other of done) {
        const part = product(shape, other.shape);
        shape = mapShape((key) => less(shape[key], part, other.shape[key]));
        start = less(start, part, other.start);
      }
      const factor = signAt(start, shape) / Math.sqrt(product(shape, shape));
      const scaled = (values: number[]): number[] => values.map((value) => value * factor);
      done.push({ shape: mapShape((key) => scaled(shape[key])), start: scaled(start) });
    }
    return done.map(({ shape }) => interpolant(elements, shape, errorEstimate));
  }

  /** The best joints that give different functions. */
  private independentModes({ chain }: Found, sweeps: Sweeps, count: number): NodalMode[] {
    const part = this.search.equation.order === 4 ? 0 : 1;
    const product = (x: NodalMode, y: NodalMode): number => roughProduct(chain, part, x, y);
    const joints = sweeps.joints();
    const modes: NodalMode[] = [];
    const basis: NodalMode[] = [];
    for (const joint of joints) {
      const mode = sweeps.mode(joint);
      const rest = basis.reduce((left, other) => {
        const share = product(left, other) / product(other, other);
        return left.map((z, n) => less(z, share, other[n]));
      }, mode);
      if (modes.length > 0 && !(product(rest, rest) > 1e-3 * product(mode, mode))) continue;
      basis.push(rest);
      if (modes.push(mode) === count) break;
    }
    return modes;
  }

  private shapeOf({ chain, value }: Found, mode: NodalMode): Shape {
    const mu = muOf(chain.window, value).hi;
    const isBeam = this.search.equation.order === 4;
    const shape: Shape = { y: [], derivative: [] };
    chain.elements.forEach((element, n) => {
      const polynomial = this.collocation.solution(element, chain.window, mode[n]);
      const z = (i: number, j: number): number => {
        let sum = 0;
        for (let k = polynomial.length >> 2; k >= 0; k--) {
          sum = sum * mu + (polynomial[4 * k + i]?.[j] ?? 0);
        }
        return sum;
      };
      const [d1, d2] = element.scales;
      this.collocation.sample('p', element).forEach((p, j) => {
        shape.y.push(isBeam ? z(0, j) / d1 : z(1, j) / d2);
        shape.derivative.push(isBeam ? z(1, j) / d2 : (z(3, j) * d2) / p.hi);
      });
    });
    return shape;
  }
}

function mapShape(make: (key: keyof Shape) => number[]): Shape {
  return { y: make('y'), derivative: make('derivative') };
}

function less(x: readonly number[], factor: number, y: readonly number[]): number[] {
  return x.map((value, n) => value - factor * y[n]);
}

/** The sign just right of the left end is that of the first of y, y′, y″, y‴ that is not 0 there. */
function signAt([y, slope, force, moment]: readonly number[], shape: Shape): number {
  const derivatives = [y, slope, moment, -force];
  const size = Math.max(...derivatives.map(Math.abs));
  const lead = derivatives.find((value) => Math.abs(value) > 1e-12 * size);
  return Math.sign(lead ?? shape.y.find((value) => value !== 0) ?? 1);
}

function interpolant(
  elements: readonly Element[],
  shape: Shape,
  errorEstimate: number,
): EigenfunctionAt {
  const [y, derivative] = [shape.y, shape.derivative].map((values) =>
    times(elements.length, (n) => {
      const own = values.slice(n * NODES, (n + 1) * NODES);
      return plainRule(NODES).fit.map((row) => dot(row, own));
    }),
  );
  const evaluate = (series: number[][], x: number): number => {
    let low = 0;
    for (let high = elements.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      const { from, piece } = elements[middle];
      // At a breakpoint the value is that from the right, wherever more digits put the jump.
      const edge = piece === elements[middle - 1].piece ? from.hi : piece.from;
      if (edge <= x) low = middle;
      else high = middle;
    }
    const { from, width } = elements[low];
    const t = (2 * (x - from.hi - from.lo)) / width.hi - 1;
    return seriesAt(series[low], Math.max(-1, Math.min(1, t)));
  };
  return (x) => ({
    y: x.map((point) => evaluate(y, point)),
    derivative: x.map((point) => evaluate(derivative, point)),
    errorEstimate,
  });
}
