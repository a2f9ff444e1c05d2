/** One run of the Darboux steps on the Jost solutions of a comb, a block of nodes at a time. */
import type { ComplexArray, Signal } from '@nft/core';
import { complexArray, EPSILON, productError, sumError } from '@nft/core/internal';
import type { Row } from '../kernels/kernels.js';
import { Darboux } from './darboux.js';
import { LN2_LOW } from './exponential.js';
import { JostSweeps, rowsOf, type JostState } from './jost.js';
import type { Rows } from './rows.js';
import type { Soliton } from './solitons.js';

/** Nodes times solitons in a block. Larger blocks save sweeps, and smaller ones memory. */
const BLOCK_ENTRIES = 2 ** 15;

/** The dressed signal at rising lattice indices. */
export function dressedComb(
  rows: Rows,
  seed: Signal,
  solitons: readonly Soliton[],
  indices: Float64Array,
  report: (fraction: number) => void,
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
    report((1 - end / indices.length) / 4);
    sweeps.moveLeft(ahead, indices[end - 1]);
    blocks.push({ nodes: indices.subarray(offset, end), offset, psi: sweeps.clone(ahead) });
  }

  const phi = sweeps.left();
  const table = (): Row[][] => rowsOf(phi).map(() => solitons.map(() => rows.row(length)));
  const [phis, psis] = [table(), table()];
  const result = complexArray(indices.length);
  for (const { nodes, offset, psi } of blocks.reverse()) {
    report((1 + (3 * offset) / indices.length) / 4);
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
    darboux.finish(n, { q: result }, offset);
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
  const bias = (rows.unit * q.re.length) / 4;
  const drift = rows.constant(0);
  const up = rows.constant(Math.LN2, 0, LN2_LOW);
  const down = rows.constant(-Math.LN2, 0, -LN2_LOW);
  const logScale = rows.row(length);
  const [phiWeight, psiWeight] = rows.vector(length);
  const psiRate = rows.row(length);

  return (n, k, [phiExponents, ...phi], [psiExponents, ...psi]) => {
    const { value, derivative } = darboux.jets[k];
    if (rows.noise) rows.setConstant(drift, bias * rows.noise() + EPSILON * energy, 0);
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
