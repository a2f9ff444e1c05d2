/** A spectrum in two polarisations as a short table for a person. */
import type {
  Complex,
  ManakovBoundState,
  ManakovContinuousSpectrum,
  ManakovSpectrum,
  Pair,
} from '@nft/core';
import { abs, at, modulus, rounded } from '@nft/core/internal';
import { alignColumns } from '../report/columns.js';
import { formatComplex, formatFromLog } from '../report/digits.js';
import { MOST_LISTED, outline, VALUE_DIGITS } from '../report/outline.js';
import { radiationTitle } from '../report/radiation.js';
import { CONSTANT_DIGITS, solitonTable } from '../report/solitons.js';
import { reportAround } from '../report/spectrum.js';
import { lengthsOf } from './lengths.js';

export function manakovReport(spectrum: ManakovSpectrum, origin: string): string[] {
  return reportAround(spectrum, origin, {
    solitons: () => solitonTable(spectrum, ['norming b₁', 'norming b₂'], normingCells),
    radiation: () => radiationSection(spectrum),
  });
}

function normingCells({ norming, logNorming, errorEstimate }: ManakovBoundState): string[] {
  if (logNorming) return logCells(logNorming, errorEstimate, CONSTANT_DIGITS);
  if (!norming) return ['undefined', 'undefined'];
  const error = errorEstimate * modulus(abs(norming[0]), abs(norming[1]));
  return norming.map((value) => formatComplex(value, error, CONSTANT_DIGITS));
}

/** The error is relative to the larger of the two, so the smaller may be lost in it. */
function logCells(logs: Pair<Complex>, error: number, digits: number): string[] {
  const largest = Math.max(logs[0].re, logs[1].re);
  return logs.map((log) => {
    const own = error * Math.exp(largest - log.re);
    return own < 1 ? formatFromLog(log, own, digits) : '0';
  });
}

function radiationSection({ continuous, kappa }: ManakovSpectrum): string[] {
  const { xi, b, reflection, errorEstimate, reflectionErrorEstimate } = continuous;
  const title = radiationTitle(continuous);
  if (xi.length <= MOST_LISTED) return [title, ...listing(continuous)];
  // Each is the one that stays below 1.
  return kappa === 1
    ? [title, ...outline('ξ', xi, lengthsOf(b), '‖b‖', errorEstimate)]
    : [title, ...outline('ξ', xi, lengthsOf(reflection), '‖b/a‖', reflectionErrorEstimate)];
}

function listing({ xi, a, b, logA, logB, errorEstimate }: ManakovContinuousSpectrum): string[] {
  const sizes = lengthsOf(b).re;
  const cell = (value: Complex, size: number): string =>
    formatComplex(value, errorEstimate * Math.max(1, size), VALUE_DIGITS);
  const cells = (n: number): string[] =>
    logA && logB && logA.re[n] > 100
      ? [
          formatFromLog(at(logA, n), errorEstimate, VALUE_DIGITS),
          ...logCells([at(logB[0], n), at(logB[1], n)], errorEstimate, VALUE_DIGITS),
        ]
      : [cell(at(a, n), abs(at(a, n))), ...b.map((part) => cell(at(part, n), sizes[n]))];
  const rows = Array.from(xi, (x, n) => [rounded(x, 8), ...cells(n)]);
  return alignColumns([['ξ', 'a', 'b₁', 'b₂'], ...rows], 'rrrr');
}
