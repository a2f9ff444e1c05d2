/**
 * a and b where |ξ| is far above |q| and the signal's frequencies, at a cost that does not grow with ξ.
 * The solution then follows the local eigenvectors, gains the phase ∫√(ξ² + κ|q|²) dt, and is
 * reflected only at breaks. This is exact for steps.
 */
import { NftError, type Complex, type Kappa } from '@nft/core';
import {
  abs,
  add,
  chebyshevEnergy,
  cis,
  complex,
  conj,
  EPSILON,
  modulus,
  mul,
  scale,
  setAt,
  sub,
} from '@nft/core/internal';
import {
  END,
  OFFSET,
  PANEL_STRIDE,
  panelValue,
  SIZE,
  SMOOTH,
  START,
  TERMS,
  type Model,
} from '../model/model.js';
import { emptyScattered, type Scattered } from './scattered.js';

const MOST_PRODUCTS = 1e8;

/** A stretch without a break. */
interface Piece {
  length: number;
  energy: number;
  first: Complex;
  last: Complex;
  /** ξ² times a bound on what the formula leaves out. */
  neglected: number;
}

function piecesOf(model: Model): Piece[] {
  const { panels, coefficients } = model;
  const pieces: Piece[] = [];
  for (let panel = 0; panel < panels.length - PANEL_STRIDE; panel += PANEL_STRIDE) {
    const start = panels[panel + START];
    const length = panels[panel + END] - start;
    const offset = panels[panel + OFFSET];
    const series = coefficients.subarray(offset, offset + 2 * panels[panel + TERMS]);
    const opens = panel === 0 || !panels[panel + SMOOTH];
    const closes = !panels[panel + PANEL_STRIDE + SMOOTH];
    if (opens) {
      const first = panelValue(model, panel, start, 0);
      pieces.push({ length: 0, energy: 0, first, last: first, neglected: 0 });
    }
    const piece = pieces[pieces.length - 1];
    piece.length += length;
    piece.energy += (chebyshevEnergy(series) * length) / 2;
    piece.last = panelValue(model, panel, start, length);
    const size = panels[panel + SIZE];
    for (let k = 1; 2 * k < series.length; k++) {
      const endSlopes = ((Number(opens) + Number(closes)) * k) / length;
      piece.neglected += k * modulus(series[2 * k], series[2 * k + 1]) * (size + endSlopes);
    }
    if (series.length > 2) piece.neglected += (size ** 3 * length) / 100;
  }
  return pieces;
}

/** Every |ξ| must be at least 20 times `model.bound`. */
export function scatterFar(
  model: Model,
  xi: Float64Array,
  origin: number,
  kappa: Kappa,
): Scattered {
  const pieces = piecesOf(model);
  if (pieces.length * xi.length > MOST_PRODUCTS) {
    throw new NftError(
      'limit-exceeded',
      `${xi.length} values of ξ lie far beyond the band of the samples, too many for a signal with ${pieces.length} breaks. Ask for a narrower range of ξ.`,
    );
  }
  const duration = pieces.reduce((sum, { length }) => sum + length, 0);
  const neglected = pieces.reduce((sum, piece) => sum + piece.neglected, 0);
  const result = emptyScattered(xi.length);
  xi.forEach((x, k) => {
    const sumOfRates = (power: number): number => x * (1 + Math.sqrt(1 + (kappa * power) / x / x));
    let [a, b] = [complex(1), complex(0)];
    let reflected = 0;
    // To the eigenvectors (1, y) and (−κy*, 1) of the matrix at q, or back.
    const changeBasis = (q: Complex, direction: 1 | -1): void => {
      const y = scale(complex(q.im, q.re), (direction * kappa) / sumOfRates(abs(q) ** 2));
      const norm = 1 / Math.sqrt(1 + kappa * abs(y) ** 2);
      [a, b] = [scale(sub(a, scale(mul(conj(y), b), kappa)), norm), scale(add(b, mul(y, a)), norm)];
      reflected += abs(y);
    };
    for (const { length, energy, first, last } of pieces) {
      const phase = (kappa * energy) / sumOfRates(energy / length);
      changeBasis(first, 1);
      [a, b] = [mul(a, cis(-phase)), mul(mul(b, cis(phase)), cis(2 * x * length))];
      changeBasis(last, -1);
    }
    setAt(result.a, k, a);
    setAt(result.b, k, mul(b, cis(-2 * x * (duration + origin))));
    result.turnError[k] = Math.min(2, 4 * EPSILON * Math.abs(x * origin));
    const rounding = 4 * EPSILON * (1 + pieces.length + reflected * Math.abs(x) * duration);
    result.gain[k] = abs(a) + abs(b);
    result.error[k] = (neglected / x / x + rounding) * result.gain[k];
  });
  return result;
}
