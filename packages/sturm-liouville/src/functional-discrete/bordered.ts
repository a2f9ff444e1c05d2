/**
 * The one linear problem that every order of the series solves, for y and k numbers μ:
 *
 *     y′ = z/p,   z′ = −k y + g − w Σ μₐ Bₐ,   ∫ w Bₐ* y dx = γₐ,
 *
 * under the conditions at the ends and interfaces. On a panel, y is the fundamental solutions plus the
 * variation of constants. The unknowns at each edge are y, z, μ, the integrals so far, and for coupled
 * ends the left end's part of the conditions. Carrying them all keeps the matrix banded, and regular at
 * an eigenvalue, so that no adjoint eigenfunction is needed.
 */
import type { Complex, ComplexArray } from '@nft/core';
import { BandMatrix, complex, complexArray, scale } from '@nft/core/internal';
import {
  addProduct,
  addScaled,
  conjugate,
  entry,
  peak,
  product,
  zeros,
  type Field,
  type Wave,
} from './field.js';
import type { Fundamental } from './fundamental.js';
import type { Mesh } from './mesh.js';
import { NODES, panelIntegrals, runningIntegrals } from './rule.js';

/** What a forcing adds on each panel, from a start at zero. */
interface Response {
  inside: Wave;
  end: Wave;
  /** Its share of each integral. */
  overlaps: Field[];
}

const PARTS = ['y', 'z'] as const;

export class Bordered {
  private readonly n: number;
  private readonly k: number;
  /** Unknowns at an edge, and conditions at the left end. */
  private readonly stride: number;
  private readonly leading: number;
  /** The usual size of each unknown at an edge. */
  private readonly sizes: number[];
  private readonly tests: Field[];
  private readonly responses: Response[];
  private readonly links: (number[][] | undefined)[];
  private readonly substitute: (x: ComplexArray) => void;

  /** The borders B have norm 1. With `bySlope`, γ is z at the left end instead of an integral. */
  constructor(
    private readonly mesh: Mesh,
    private readonly fundamental: Fundamental,
    borders: readonly Field[],
    private readonly bySlope: boolean = false,
  ) {
    const [n, k] = [mesh.components, borders.length];
    const carried = 'rows' in mesh.steps.problem.ends ? 2 * n : 0;
    [this.n, this.k] = [n, k];
    this.stride = 2 * n + 2 * k + carried;
    this.leading = (carried || n) + k;
    this.sizes = this.usualSizes();
    this.tests = borders.map((border) => product({ re: mesh.w }, conjugate(border)));
    this.responses = borders.map((border) => this.respond(product({ re: mesh.w }, border, -1)));
    this.links = mesh.panels.map((_, panel) => linkAfter(mesh, panel));
    const { stride, leading } = this;
    const matrix = new BandMatrix(stride * (mesh.panels.length + 1), leading + stride - 1, stride);
    this.addPanels(matrix);
    this.addEnds(matrix);
    this.substitute = matrix.solver(complex(0));
  }

  solve(g: Field | undefined, gamma: readonly Complex[]): { wave: Wave; mu: Complex[] } {
    const { n, k, stride, leading, sizes, mesh } = this;
    const count = mesh.panels.length;
    const x = complexArray(stride * (count + 1));
    const put = (row: number, value: Complex, factor: number): void => {
      x.re[row] += factor * value.re;
      x.im[row] += factor * value.im;
    };
    const response = g && this.respond(g);
    for (let panel = 0; response && panel < count; panel++) {
      const row = leading + panel * stride;
      for (let c = 0; c < n; c++) {
        this.spread(response, panel, c, (e, value, share) => put(row + e, value, share / sizes[e]));
      }
    }
    gamma.forEach((value, a) => put(x.re.length - k + a, value, this.bySlope ? 1 / sizes[n] : 1));
    this.substitute(x);

    const isComplex = x.im.some((value) => value !== 0);
    const mu = gamma.map((_, a) => scale(entry(x, 2 * n + a), sizes[2 * n + a]));
    const length = mesh.x.length;
    const wave = response?.inside ?? { y: zeros(length, false), z: zeros(length, false) };
    this.fundamental.inside.forEach((solution, j) => {
      const start = zeros(length, isComplex);
      for (let strip = 0; strip < n * count; strip++) {
        const at = (strip % count) * stride + j * n + Math.floor(strip / count);
        for (let node = strip * NODES; node < (strip + 1) * NODES; node++) {
          start.re[node] = x.re[at] * sizes[j * n];
          if (start.im) start.im[node] = x.im[at] * sizes[j * n];
        }
      }
      for (const part of PARTS) addProduct(wave[part], solution[part], start);
    });
    this.responses.forEach(({ inside }, a) => {
      for (const part of PARTS) addScaled(wave[part], inside[part], mu[a]);
    });
    return { wave, mu };
  }

  private usualSizes(): number[] {
    const { n, k, stride, mesh } = this;
    const [first, second] = this.fundamental.inside;
    let [mass, flexibility, stiffness] = [0, 0, 0];
    mesh.panels.forEach(({ from, to, cell }, panel) => {
      mass += (to - from) * cell.w;
      flexibility += peak(second.y, panel * NODES, (panel + 1) * NODES);
      stiffness += peak(first.z, panel * NODES, (panel + 1) * NODES);
    });
    const impedance = Math.sqrt(stiffness / flexibility) + 1 / flexibility;
    const y = 1 / Math.sqrt(mass);
    return Array.from({ length: stride }, (_, e) =>
      e < n ? y : e < 2 * n ? y * impedance : e < 2 * n + k ? impedance / mass : 1,
    );
  }

  private respond(g: Field): Response {
    const { halves } = this.mesh;
    const { inside, ends } = this.fundamental;
    const rates = [product(inside[1].y, g, -1), product(inside[0].y, g)];
    const varied = (solutions: [Wave, Wave], integral: typeof runningIntegrals): Wave => {
      const [a, b] = rates.map((rate) => integral(halves, rate));
      const [y, z] = PARTS.map((part) =>
        addProduct(product(solutions[0][part], a), solutions[1][part], b),
      );
      return { y, z };
    };
    return this.withOverlaps(varied(inside, runningIntegrals), varied(ends, panelIntegrals));
  }

  private withOverlaps(inside: Wave, end: Wave): Response {
    const tests = this.bySlope ? [] : this.tests;
    const overlaps = tests.map((test) => panelIntegrals(this.mesh.halves, product(test, inside.y)));
    return { inside, end, overlaps };
  }

  /** Tells what component c of a response on a panel adds to each unknown e at the next edge. */
  private spread(
    { end, overlaps }: Response,
    panel: number,
    c: number,
    onShare: (e: number, value: Complex, share: number) => void,
  ): void {
    const { n, k } = this;
    const strip = c * this.mesh.panels.length + panel;
    const link = this.links[panel];
    for (let j = 0; j < 2; j++) {
      const value = entry(j === 0 ? end.y : end.z, strip);
      if (link) link.forEach((row, e) => onShare(e, value, row[j * n + c]));
      else onShare(j * n + c, value, 1);
    }
    for (let a = 0; a < overlaps.length; a++) onShare(2 * n + k + a, entry(overlaps[a], strip), 1);
  }

  private addPanels(matrix: BandMatrix): void {
    const { n, stride, leading, sizes } = this;
    const { inside, ends } = this.fundamental;
    const sources = [...inside.map((own, j) => this.withOverlaps(own, ends[j])), ...this.responses];
    const [one, minusOne] = [complex(1), complex(-1)];
    for (let panel = 0; panel < this.mesh.panels.length; panel++) {
      const [row, column] = [leading + panel * stride, panel * stride];
      for (let e = 0; e < stride; e++) {
        matrix.add(row + e, column + stride + e, one);
        if (e >= 2 * n) matrix.add(row + e, column + e, minusOne);
      }
      sources.forEach((source, j) => {
        for (let c = 0; c < n; c++) {
          const from = j < 2 ? j * n + c : 2 * n + j - 2;
          this.spread(source, panel, c, (e, value, share) =>
            matrix.add(row + e, column + from, scale(value, (-share * sizes[from]) / sizes[e])),
          );
        }
      });
    }
  }

  private addEnds(matrix: BandMatrix): void {
    const { n, k, stride, leading, sizes } = this;
    const { ends } = this.mesh.steps.problem;
    const last = stride * this.mesh.panels.length;
    const add = (row: number, column: number, value: number): void =>
      matrix.add(row, column, complex(value));
    const balanced = (row: readonly number[]): number[] => {
      const scaled = row.map((value, j) => value * sizes[(j % 2) * n]);
      return scaled.map((value) => value / Math.max(...scaled.map(Math.abs)));
    };
    const rows = 'rows' in ends ? ends.rows : [ends.left];
    rows.forEach((given, i) => {
      const row = 'rows' in ends ? balanced(given) : [...balanced(given), ...balanced(ends.right)];
      for (let c = 0, e = i * n; c < n; c++, e++) {
        for (let j = 0; j < 2; j++) {
          add(e, j * n + c, row[j]);
          add(last + leading + e, last + j * n + c, row[2 + j]);
        }
        if (!('rows' in ends)) continue;
        add(e, 2 * n + 2 * k + e, -1);
        add(last + leading + e, last + 2 * n + 2 * k + e, 1);
      }
    });
    for (let a = 0; a < k; a++) {
      add(leading - k + a, 2 * n + k + a, 1);
      add(last + stride - k + a, last + 2 * n + k + a, 1);
    }
    if (this.bySlope) add(leading - k, n, -1);
  }
}

/** The matrix from (y, z) at the end of a panel to the start of the next, or of the first. Undefined for the identity. */
function linkAfter({ panels, components: n }: Mesh, panel: number): number[][] | undefined {
  const { cell } = panels[panel];
  const next = panels[(panel + 1) % panels.length].cell;
  if (next === cell) return undefined;
  if (next.jump) return [next.jump.slice(0, 2), next.jump.slice(2)];
  const { axes } = cell;
  const turn = next.axes?.map((to) =>
    axes!.map((from) => from.reduce((sum, value, i) => sum + value * to[i], 0)),
  );
  const none = new Array<number>(n).fill(0);
  return turn && [...turn.map((row) => [...row, ...none]), ...turn.map((row) => [...none, ...row])];
}
