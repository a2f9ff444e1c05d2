/** The solitons of a spectrum in W, ps, pJ and GHz. */
import type { Complex, EnergyCheck } from '@nft/core';
import { abs, rounded } from '@nft/core/internal';
import type { FibreScales, FibreSoliton, fibreSolitons } from '@nft/nlse';
import { alignColumns } from '../report/columns.js';
import { scaleLines } from './scales.js';

type State = Parameters<typeof fibreSolitons>[0][number] & {
  lambda: Complex;
  errorEstimate: number;
  lambdaErrorEstimate?: number;
};

/** What a spectrum in one polarisation and one in two have in common. */
export interface Found {
  boundStates: readonly State[];
  checks: { energy: EnergyCheck };
}

const DIGITS = 6;
const MOST_ROWS = 20;

const HEADER = [
  ['', 'peak power', 'width T₀', 'width FWHM', 'energy', 'frequency offset', 'arrival time'],
  ['', 'W', 'ps', 'ps', 'pJ', 'GHz', 'ps'],
];

export function fibreSection(
  { boundStates, checks }: Found,
  solitons: FibreSoliton[],
  scales: FibreScales,
): string[] {
  const { signal, discrete } = checks.energy;
  const share =
    discrete === null || !(signal > 0)
      ? ''
      : `, of which ${rounded((100 * discrete) / signal, 4)} % in solitons`;
  const rows = solitons
    .slice(0, MOST_ROWS)
    .map((soliton, k) => [String(k), ...cellsOf(soliton, boundStates[k], scales)]);
  if (solitons.length > MOST_ROWS) rows.push(['…', `${solitons.length - MOST_ROWS} more`]);
  return [
    'In the fibre (all above, and any warning, is in normalised units)',
    ...scaleLines(scales),
    `  energy ${rounded(signal * scales.power * scales.time, DIGITS)} pJ${share}`,
    ...(rows.length > 0 ? alignColumns([...HEADER, ...rows], 'rrrrrrr') : []),
  ];
}

function cellsOf(soliton: FibreSoliton, state: State, { time }: FibreScales): string[] {
  const { peakPower, widthT0, widthFwhm, energy, frequencyOffset, arrivalTime } = soliton;
  const { lambda, errorEstimate, lambdaErrorEstimate = errorEstimate } = state;
  const error = lambdaErrorEstimate * Math.max(1, abs(lambda));
  const relative = error / lambda.im;
  const least = 10 ** -DIGITS;
  return [
    shown(peakPower, 2 * relative * peakPower),
    ...[widthT0, widthFwhm, energy].map((value) => shown(value, relative * value)),
    shown(1e3 * frequencyOffset, (1e3 * Math.max(error, least * lambda.im)) / (Math.PI * time)),
    arrivalTime === null
      ? 'undefined'
      : shown(
          arrivalTime,
          Math.max(errorEstimate, least) * widthT0 + relative * Math.abs(arrivalTime),
          12,
        ),
  ];
}

/** Cut at the first decimal place that the error touches. */
function shown(value: number, error: number, digits: number = DIGITS): string {
  if (!Number.isFinite(error)) return `~ ${rounded(value)}`;
  const place = 10 ** Math.ceil(Math.log10(error));
  return rounded(place > 0 ? Math.round(value / place) * place : value, digits);
}
