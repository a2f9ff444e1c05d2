/** Eigenfunctions with error estimates, from the difference between two meshes. */
import type { Eigenfunction } from '../../results.js';
import type { Solver } from '../solver.js';
import { Waves, type Bundle } from './waves.js';

/** Places at which each function's peak and error are looked for, beside those that are asked for. */
const PROBES = 97;

/** The lowest and the highest so many show how far the functions reach, up to this share of ∫ w y². */
const OUTLINED = 20;
const FAINT = 1e-14;

export class Functions {
  private readonly indices: readonly number[];
  private readonly meshes: Waves[];
  readonly bundles: Bundle[] = [];

  /** The indices must rise, and exist. */
  constructor(solver: Solver, indices: readonly number[]) {
    this.indices = indices;
    const level = indices.reduce(
      (most, index) => Math.max(most, solver.eigenvalue(index)!.level),
      1,
    );
    this.meshes = [level + 1, level].map((own) => new Waves(solver, own));
    for (const index of indices) {
      if (!this.bundles.at(-1)?.indices.includes(index))
        this.bundles.push(this.meshes[0].bundleOf(index));
    }
  }

  /** The stretch outside which all the functions are negligible. */
  extent(): [number, number] {
    const { bundles } = this;
    const chosen =
      bundles.length <= 2 * OUTLINED
        ? bundles
        : [...bundles.slice(0, OUTLINED), ...bundles.slice(-OUTLINED)];
    // One shot shows only one well of a bundle, so there the whole chain counts.
    const all = chosen.map(
      ({ indices }) => this.meshes[0].outline(indices[0], indices.length > 1 ? 0 : FAINT).edges,
    );
    return [
      Math.min(...all.map((edges) => edges[0])),
      Math.max(...all.map((edges) => edges[edges.length - 1])),
    ];
  }

  at(x: Float64Array): Eigenfunction[] {
    const { meshes, bundles } = this;
    const outlines = bundles.map(({ indices }) => meshes[0].outline(indices[0], 1e-4));
    const probes = [outlines[0], outlines[outlines.length - 1]].flatMap(({ edges }) =>
      Array.from({ length: PROBES }, (_, j) => {
        const along = ((j + 0.382) / PROBES) * (edges.length - 1);
        const k = Math.floor(along);
        return edges[k] + (along - k) * (edges[k + 1] - edges[k]);
      }),
    );
    const places = Float64Array.from([...x, ...probes]);
    const [fine, rough] = meshes.map((waves) => waves.sample(bundles, places));
    const wanted = new Set(this.indices);
    return bundles.flatMap(({ indices, blur, gap }, k) =>
      indices
        .filter((index) => wanted.has(index))
        .map((index): Eigenfunction => {
          const { y, derivative } = fine.get(index)!;
          const other = rough.get(index)!.y;
          const peak = y.reduce((most, own) => Math.max(most, Math.abs(own)), 0) || 1;
          const change = y.reduce((most, own, j) => Math.max(most, Math.abs(own - other[j])), 0);
          const rounding = blur / gap + 8 * Number.EPSILON * (32 + outlines[k].turn);
          return {
            index,
            y: y.slice(0, x.length),
            derivative: derivative.slice(0, x.length),
            errorEstimate: Math.min(2, (2 * change) / peak + rounding),
          };
        }),
    );
  }
}
