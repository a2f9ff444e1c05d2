/** Solitons on radiation: Darboux steps on the Jost solutions of a seed that has no bound states. */
import type { ComplexArray, Signal } from '@nft/core';
import { complexArray, EPSILON } from '@nft/core/internal';
import type { Engine } from '../engine.js';
import { productError, sumError } from '../kernels/double-double.js';
import type { Precision, Row } from '../kernels/kernels.js';
import type { Noise } from '../noise.js';
import { Darboux, stepCount, stepSeconds, VECTOR_SECONDS } from './darboux.js';
import { LN2_LOW } from './exponential.js';
import { JostSweeps, rowsOf, type JostState } from './jost.js';
import { crowding } from './residues.js';
import { Rows } from './rows.js';
import type { Soliton } from './solitons.js';
import {
  envelope,
  firmNoise,
  largestChange,
  largestError,
  MOST_SECONDS,
  outOfRange,
  probes,
  roundingFrom,
  tooMuchWork,
} from './trials.js';

/** The lattice indices first + k·stride, for k = 0 … count − 1. The stride is at least 1. */
export interface Nodes {
  first: number;
  stride: number;
  count: number;
}

const PROBES = 96;

export interface Dressed {
  q: ComplexArray;
  /** An estimate of the absolute error that rounding left. */
  rounding: number;
}

/**
 * Adds solitons to a comb, which has kicks dt·q at the times t0 + n·dt and is zero beyond them. The
 * result is the whole signal at the nodes, which may lie anywhere. Against the dressed smooth seed
 * its error is a series in dt², which starts to converge once dt · Σ Im λ is about 3.
 *
 * Double precision is used if its rounding is below `allowed`, and double-double otherwise.
 */
export function dress(
  seed: Signal,
  solitons: readonly Soliton[],
  nodes: Nodes,
  allowed: number,
  engine: Engine,
): Dressed {
  const indices = new Float64Array(nodes.count).map((_, k) => nodes.first + k * nodes.stride);
  const seconds = (precision: Precision): number =>
    engine.kernels.slowness * duration(seed, solitons, nodes, precision);
  if (seconds('double') > MOST_SECONDS) throw tooMuchWork(solitons, nodes.count, seconds('double'));

  const attempt = (precision: Precision): Dressed => {
    const at = (where: Float64Array, noise?: Noise): ComplexArray =>
      engine.kernels.withRows(precision, (kernels) =>
        dressed(new Rows(kernels, precision, noise), seed, solitons, where, engine),
      );
    const q = at(indices);
    const shape = envelope(q);
    if (shape.peak === Infinity) return { q, rounding: Infinity };
    const tried = probes(shape, PROBES, 0.5);
    const trial = at(
      Float64Array.from(tried, (k) => indices[k]),
      firmNoise(),
    );
    const rounding = roundingFrom(largestChange(q, tried, trial), shape.peak);
    return { q, rounding: Math.min(rounding, largestError(solitons)) };
  };
  const mayWiden = seconds('double-double') <= MOST_SECONDS;
  const isHopeless =
    mayWiden && EPSILON * crowding(solitons) * envelope(seed.q).peak > 10 * allowed;
  let best = isHopeless ? undefined : attempt('double');
  if (!best || (mayWiden && best.rounding > allowed)) best = attempt('double-double');
  if (best.rounding === Infinity) throw outOfRange();
  return best;
}

/** In seconds. There are up to three sweeps, and two more for the trial. */
function duration(
  seed: Signal,
  solitons: readonly Soliton[],
  nodes: Nodes,
  precision: Precision,
): number {
  const sweeps = 5 * seed.q.re.length * stepCount(solitons) * VECTOR_SECONDS[precision];
  return sweeps + stepSeconds(solitons, nodes.count + PROBES, precision);
}

/** Nodes times solitons in a block. Larger blocks save sweeps, and smaller ones memory. */
const BLOCK_ENTRIES = 2 ** 15;

/** The dressed signal at rising lattice indices. */
function dressed(
  rows: Rows,
  seed: Signal,
  solitons: readonly Soliton[],
  indices: Float64Array,
  engine: Engine,
): ComplexArray {
  const length = Math.min(
    indices.length,
    Math.max(64, Math.ceil(BLOCK_ENTRIES / (solitons.length + 4))),
  );
  const sweeps = new JostSweeps(rows, seed, solitons);
  const darboux = new Darboux(rows, solitons, length);
  const combine = combination(rows, seed, darboux, length);

  // ψ comes from the right, so it is kept at the end of each block and swept through it again.
  const blocks: { nodes: Float64Array; offset: number; psi: JostState }[] = [];
  const ahead = sweeps.right();
  for (let end = indices.length; end > 0; end -= length) {
    const offset = Math.max(0, end - length);
    engine.report('solitons', (1 - end / indices.length) / 4);
    sweeps.moveLeft(ahead, indices[end - 1]);
    blocks.push({ nodes: indices.subarray(offset, end), offset, psi: sweeps.clone(ahead) });
  }

  const phi = sweeps.left();
  const table = (): Row[][] => rowsOf(phi).map(() => solitons.map(() => rows.row(length)));
  const [phis, psis] = [table(), table()];
  const result = complexArray(indices.length);
  for (const { nodes, offset, psi } of blocks.reverse()) {
    engine.report('solitons', (1 + (3 * offset) / indices.length) / 4);
    const n = nodes.length;
    const [phiRows, psiRows] = [rowsOf(phi), rowsOf(psi)];
    for (let i = 0; i < n; i++) {
      sweeps.moveRight(phi, nodes[i]);
      sweeps.moveLeft(psi, nodes[n - 1 - i]);
      for (let part = 0; part < phis.length; part++) {
        rows.deal(phiRows[part], phis[part], i);
        rows.deal(psiRows[part], psis[part], n - 1 - i);
      }
      setNode(rows, darboux, i, seed, nodes[i]);
    }
    solitons.forEach((_, k) => {
      const own = (parts: Row[][]): Row[] => parts.map((part) => part[k]);
      combine(n, k, own(phis), own(psis));
    });
    darboux.finish(n, result, offset);
  }
  return result;
}

/**
 * The error is even in dt if the vectors are taken halfway through the kick, along the sum of those
 * before and after it. That turns them all alike, so the axis is turned back instead.
 */
function setNode(rows: Rows, darboux: Darboux, i: number, seed: Signal, index: number): void {
  const { q, t0, dt } = seed;
  const isInside = index >= 0 && index < q.re.length;
  const re = isInside ? q.re[index] : 0;
  const im = isInside ? q.im[index] : 0;
  const timeLow = sumError(t0, index * dt) + productError(index, dt);
  const time = t0 + index * dt;
  rows.set(darboux.times, i, time + timeLow, 0, sumError(time, timeLow));
  rows.set(darboux.q, i, re, im);
  const half = dt / (1 + Math.sqrt(1 + (dt * re) ** 2 + (dt * im) ** 2));
  const size = 1 + (rows.noise?.() ?? 0) / 4;
  rows.set(darboux.axis[0], i, size, 0);
  rows.set(darboux.axis[1], i, size * half * re, -size * half * im);
}

/** Makes the function that sets jet k to φ − bψ, from rows in the order of `rowsOf`. */
function combination(
  rows: Rows,
  { q, dt }: Signal,
  darboux: Darboux,
  length: number,
): (n: number, k: number, phi: Row[], psi: Row[]) => void {
  // What is too small to change a sum is lost with a bias, which no disturbed sweep would show. Nor
  // would it show that the kicks are unitary only as far as a double knows |Q|².
  const energy = q.re.reduce(
    (sum, re, n) => sum + Math.min(1, dt * dt * (re * re + q.im[n] ** 2)),
    0,
  );
  const bias = (rows.unit * q.re.length) / 16 + EPSILON * energy;
  const drift = rows.constant(0);
  const up = rows.constant(Math.LN2, 0, LN2_LOW);
  const down = rows.constant(-Math.LN2, 0, -LN2_LOW);
  const logScale = rows.row(length);
  const [phiWeight, psiWeight] = rows.vector(length);
  const psiRate = rows.row(length);

  return (n, k, [phiExponents, ...phi], [psiExponents, ...psi]) => {
    const { value, derivative } = darboux.jets[k];
    if (rows.noise) rows.setConstant(drift, bias, 0);
    rows.multiply(n, logScale, psiExponents, up, drift);
    rows.multiply(n, logScale, phiExponents, down, logScale);
    darboux.start(n, k, logScale);
    rows.copy(n, phiWeight, value[0]);
    rows.copy(n, psiWeight, value[1]);
    if (derivative) rows.copy(n, psiRate, derivative[1]);
    for (const part of [0, 1]) {
      rows.multiply(n, value[part], phi[part], phiWeight);
      rows.multiply(n, value[part], psi[part], psiWeight, value[part]);
      if (!derivative) continue;
      rows.multiply(n, derivative[part], phi[part + 2], phiWeight);
      rows.multiply(n, derivative[part], psi[part + 2], psiWeight, derivative[part]);
      rows.multiply(n, derivative[part], psi[part], psiRate, derivative[part]);
    }
  };
}
