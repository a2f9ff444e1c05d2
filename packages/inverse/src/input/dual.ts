/** Spectra in two polarisations. Their solitons can be synthesised; their radiation counts as an error. */
import type { ComplexArray } from '@nft/core';
import { checkChoice, checkPoints, modulus } from '@nft/core/internal';
import type { AnySpectrum } from '../prescribed.js';
import type { Soliton } from '../solitons/solitons.js';
import { asSpectrumFault } from './samples.js';
import { refuse } from './source.js';

/** Empirical: solitons magnify weak radiation by less than this. */
const MAGNIFIED = 4;

/** The share of the signal's energy that `forward` may report as radiation where there is none. */
const ENERGY_NOISE = 1e-12;

/** Whether the spectrum says so, or else whether its constants are pairs. */
export function isDual(spectrum: AnySpectrum, solitons: readonly Soliton[]): boolean {
  const { equation } = spectrum;
  if (equation !== undefined && equation !== 'nlse') {
    asSpectrumFault(
      () => checkChoice('equation', equation, ['nlse', 'manakov']),
      'Only the spectra of two equations can be inverted: ',
    );
  }
  const pairs = solitons.filter(({ polarisation }) => polarisation).length;
  const dual = equation === undefined ? pairs > 0 : equation === 'manakov';
  if (pairs === (dual ? solitons.length : 0)) return dual;
  refuse(
    dual
      ? 'In two polarisations every norming constant or residue is a pair, but some here are single numbers. Give 0 for a polarisation that is dark.'
      : `The constants are pairs, but the equation is ${equation}. Make it manakov, or leave it out.`,
  );
}

/** About the most by which the signal differs from that of its solitons alone. */
export function radiationLeftOut(spectrum: AnySpectrum): number {
  const { b, reflection, bInTime, xi, support, continuous, checks, grid } = spectrum;
  if ((b ?? reflection ?? bInTime ?? xi ?? support) !== undefined) refuseRadiation();
  const { area, energy } = sizeOfTable(continuous);
  const stated = checks?.energy?.continuous ?? 0;
  // The table may miss the radiation. By Schwarz's inequality its energy then bounds the area.
  const isMissed = stated > 4 * energy && stated > ENERGY_NOISE * (checks?.energy?.signal ?? 0);
  // Without a grid, the band is taken to be that of the signal, whose length is about 1/energy.
  const width = grid ? 1 / grid.dt : (checks?.energy?.signal ?? 0);
  const size = Math.max(area, isMissed ? Math.sqrt(stated * width) : 0);
  if (size > 0 && !spectrum.boundStates?.length) refuseRadiation();
  return MAGNIFIED * size;
}

function refuseRadiation(): never {
  refuse(
    'In two polarisations only solitons can be synthesised, not radiation. Give boundStates alone.',
  );
}

/** (1/π) ∫|b| dξ, which bounds a weak signal, and (1/π) ∫|b|² dξ, which is its energy. */
function sizeOfTable(table: AnySpectrum['continuous']): { area: number; energy: number } {
  if (table === undefined || table.xi?.length === 0) return { area: 0, energy: 0 };
  const xi = asSpectrumFault(() => checkPoints(table.xi as Float64Array));
  const pair: unknown = table.b ?? table.reflection;
  if (!Array.isArray(pair) || pair.length !== 2 || !pair.every((part) => fits(part, xi.length))) {
    refuse(
      `In two polarisations, continuous.b must be a pair of { re, im }, each with ${xi.length} finite values.`,
    );
  }
  const [x, y] = pair as ComplexArray[];
  const order = [...xi.keys()].sort((j, k) => xi[j] - xi[k]);
  const last = order.length - 1;
  let [area, energy] = [0, 0];
  order.forEach((k, n) => {
    const width =
      last === 0 ? 1 : (xi[order[Math.min(last, n + 1)]] - xi[order[Math.max(0, n - 1)]]) / 2;
    const size = modulus(modulus(x.re[k], x.im[k]), modulus(y.re[k], y.im[k]));
    area += (size * width) / Math.PI;
    energy += (size * size * width) / Math.PI;
  });
  return { area, energy };
}

function fits(part: unknown, count: number): boolean {
  const { re, im } = (part ?? {}) as Partial<ComplexArray>;
  return [re, im].every((plane) => plane?.length === count && plane.every(Number.isFinite));
}
