/**
 * Block Toeplitz inner bordering. It solves the Gelfand–Levitan–Marchenko equations of radiation and
 * solitons together. The right equations lose accuracy towards the left and the left ones towards the
 * right, so each sample is taken from the side that promises the smaller error.
 */
import { NftError, type ComplexArray } from '@nft/core';
import { complexArray, rounded } from '@nft/core/internal';
import { breakdown, causalLayers, checkLayers, timeOfLayer } from '../layers.js';
import type { InverseMethod, InverseProblem, TimeGrid } from '../method.js';
import { planSweeps, risks, runSweeps, sideOf, type Side, type Sweep } from './side.js';

const PAPER =
  'Medvedev, Vaseva and Fedoruk, "Processing of optical signals by \'surgical\' methods for the Gelfand-Levitan-Marchenko equation"';

/** The squared lengths of all sweeps, and the solitons' terms at 20 each: about a minute's work. */
const MOST_WORK = 2 ** 32;
const MOST_SOLITONS = 1000;

type Direction = 'left' | 'right';

export interface Variant {
  name: string;
  equations: readonly Direction[];
  hasCuts: boolean;
}

/** The equations of one direction, and the sample of the grid that each of their layers stands for. */
interface Half {
  side: Side;
  /** 1 for the right equations, and −1 for the left ones, whose time runs backwards. */
  sign: number;
  sampleOf(layer: number): number;
}

function halfOf(
  { name, hasCuts }: Variant,
  direction: Direction,
  problem: InverseProblem,
  grid: TimeGrid,
): Half {
  const { t0, dt, count } = grid;
  const isRight = direction === 'right';
  const own = isRight ? problem : problem.mirror();
  const layers = causalLayers(own, isRight ? grid : { t0: -(t0 + (count - 1) * dt), dt, count });
  checkLayers(name, layers.count, 2 ** 22);
  return {
    side: sideOf(own, layers, hasCuts),
    sign: isRight ? 1 : -1,
    sampleOf: (k) => (isRight ? layers.last - k : count - 1 - layers.last + k),
  };
}

/** For each sample, the index of the half that gives it; −1 where the signal is negligible. */
function chooseHalves(halves: readonly Half[], count: number): Int8Array {
  const chosen = new Int8Array(count).fill(-1);
  const least = new Float64Array(count);
  halves.forEach((half, index) =>
    risks(half.side).forEach((risk, k) => {
      const n = half.sampleOf(k);
      if (n < 0 || n >= count || (chosen[n] >= 0 && least[n] <= risk)) return;
      chosen[n] = index;
      least[n] = risk;
    }),
  );
  return chosen;
}

function workOf({ layers, stages, depth }: Side, sweeps: readonly Sweep[]): number {
  const filtering = depth[layers.count - 1] > 0 ? 10 * stages.length * layers.count : 0;
  return sweeps.reduce((sum, { stage, start, from, to }) => {
    const terms = 2 * (to - Math.min(start, from)) * stages[stage].poles.length;
    return sum + (to - start) ** 2 + 20 * terms;
  }, filtering);
}

function refuseWork(name: string, { poles }: InverseProblem, { dt }: TimeGrid): never {
  throw new NftError(
    'limit-exceeded',
    `The method ${name} would take too long to cross this signal, with its ${poles.length} solitons, in steps of ${rounded(dt)}. Take fewer samples or solitons, or use the default method.`,
  );
}

export function solveBlockTib(
  variant: Variant,
  problem: InverseProblem,
  grid: TimeGrid,
): ComplexArray {
  const { name } = variant;
  const q = complexArray(grid.count);
  if (causalLayers(problem, grid).count === 0) return q;
  if (problem.poles.length > MOST_SOLITONS) refuseWork(name, problem, grid);
  const halves = variant.equations.map((direction) => halfOf(variant, direction, problem, grid));
  const chosen = chooseHalves(halves, grid.count);
  const plans = halves.map((half, index) =>
    planSweeps(half.side, (k) => chosen[half.sampleOf(k)] === index),
  );
  const work = halves.reduce((sum, { side }, index) => sum + workOf(side, plans[index]), 0);
  if (work > MOST_WORK) refuseWork(name, problem, grid);

  const factor = problem.kappa / grid.dt;
  halves.forEach((half, index) => {
    const { side, sign } = half;
    const ratios = runSweeps(side, plans[index]);
    if (ratios.re.length < side.layers.count) {
      throw breakdown(
        name,
        `t = ${rounded(sign * timeOfLayer(side.layers, ratios.re.length), 6)}`,
        `the matrix of the ${sign === 1 ? 'right' : 'left'} equations is singular, or out of range`,
        `The signal is too strong for it, or the step too long. Take more samples${name === 'block-tib' ? '' : ' or block-tib'}`,
      );
    }
    for (let k = 0; k < side.layers.count; k++) {
      const n = half.sampleOf(k);
      if (chosen[n] !== index) continue;
      q.re[n] = -factor * ratios.re[k];
      q.im[n] = sign * factor * ratios.im[k];
    }
  });
  return q;
}

function method(variant: Variant, remark: string): InverseMethod {
  return {
    name: variant.name,
    order: 2,
    source: `${PAPER}, ${remark}`,
    takes: 'both',
    synthesise: (problem, grid) => solveBlockTib(variant, problem, grid),
  };
}

export const blockTib: InverseMethod = /* @__PURE__ */ method(
  { name: 'block-tib', equations: ['right', 'left'], hasCuts: true },
  'GTIB extended',
);

export const blockTibLeft: InverseMethod = /* @__PURE__ */ method(
  { name: 'block-tib-left', equations: ['left'], hasCuts: true },
  'GTIBL with cuts',
);

export const blockTibRight: InverseMethod = /* @__PURE__ */ method(
  { name: 'block-tib-right', equations: ['right'], hasCuts: true },
  'GTIBR with cuts',
);

export const blockTibUncut: InverseMethod = /* @__PURE__ */ method(
  { name: 'block-tib-uncut', equations: ['right', 'left'], hasCuts: false },
  'GTIB without cuts',
);
