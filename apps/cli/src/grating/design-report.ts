/** A grating's design as a short table for a person. */
import { rounded } from '@nft/core/internal';
import type { GratingDesign } from '@nft/grating';
import { alignColumns, counted } from '../report/columns.js';
import {
  bar,
  decibels,
  fixed,
  indexOfLargest,
  millimetres,
  MOST_ROWS,
  nanometres,
  waveguideLine,
} from './figures.js';
import { formatPower, nameOfPower } from './response-report.js';

const PHASES = {
  given: "the target's own phase or delay is used",
  linear: 'linear phase is assumed, which is a constant delay',
  minimum: 'minimum phase is assumed, which is the least delay',
};

/** The shares of the peak above which the target is in its band, and below which it is out of it. */
const IN_BAND = 0.5;
const OUT_OF_BAND = 1e-6;

export function designReport(design: GratingDesign): string[] {
  const { z, length, fit, response, targetPhase } = design;
  const strongest = design.indexModulation[indexOfLargest(design.indexModulation)];
  const verdict = fit.met ? 'the target is met' : 'the target is NOT MET';
  return [
    waveguideLine(design),
    `  by ${design.method}; ${PHASES[targetPhase]}`,
    '',
    `Profile of ${counted(z.length, 'uniform cell')} of ${rounded((length / z.length) * 1e6, 6)} µm, largest index modulation ${strongest.toExponential(3)}`,
    ...profileTable(design),
    '',
    `Check at the target's ${counted(response.wavelength.length, 'wavelength')}: ${verdict}`,
    ...alignColumns(checkRows(design), 'll'),
  ];
}

function profileTable(design: GratingDesign): string[] {
  const { z, length, coupling, indexModulation, period, phase } = design;
  const rows = Array.from({ length: MOST_ROWS }, (_, k) =>
    Math.round((k * (z.length - 1)) / (MOST_ROWS - 1)),
  );
  const peak = indexModulation[indexOfLargest(indexModulation)];
  const decimals = Math.max(0, Math.ceil(-0.1 - Math.log10(length)));
  const cells = rows.map((n) => [
    fixed(z[n] * 1e3, decimals),
    Math.hypot(coupling.re[n], coupling.im[n]).toPrecision(4),
    indexModulation[n].toExponential(3),
    (period[n] * 1e9).toPrecision(7),
    fixed(phase[n], 2).replace('-3.14', '3.14'),
    bar(indexModulation[n] / peak),
  ]);
  const names = ['z', 'coupling', 'index modulation', 'period', 'phase'];
  return alignColumns([names, ['mm', '1/m', '', 'nm', 'rad'], ...cells], 'rrrrrl');
}

function checkRows({ fit, errorEstimate, response, targetReflectance }: GratingDesign): string[][] {
  const { reflectance, groupDelay, transmittanceDb } = response;
  const wanted = targetReflectance[indexOfLargest(targetReflectance)];
  const top = indexOfLargest(reflectance);
  const delays = groupDelay.filter((_, n) => targetReflectance[n] >= IN_BAND * wanted).sort();
  const leaks = reflectance.filter((_, n) => targetReflectance[n] <= OUT_OF_BAND * wanted).sort();
  const picoseconds = (time: number): string => `${rounded(time * 1e12, 5)} ps`;
  const rows: [string, string | false][] = [
    [
      'worst error',
      `${rounded(errorEstimate)} of the peak, at ${nanometres(fit.worstWavelength)}; the tolerance is ${fit.tolerance}`,
    ],
    [
      nameOfPower(response),
      `within ${rounded(fit.reflectanceError)} of the peak, rms ${rounded(fit.reflectanceRms)}`,
    ],
    [
      'phase',
      fit.phaseError !== null && `within ${rounded(fit.phaseError)} rad, weighted by the power`,
    ],
    [
      'peak',
      `${formatPower(reflectance[top])} for ${formatPower(wanted)}; transmittance ${fixed(transmittanceDb[top], 2)} dB`,
    ],
    ['out of band', leaks.length > 0 && `at most ${decibels(leaks[leaks.length - 1])}`],
    ['delay in band', `${picoseconds(delays[0])} to ${picoseconds(delays[delays.length - 1])}`],
    ['delay added', !!fit.delayOffset && picoseconds(fit.delayOffset)],
    ['length to meet it', fit.sufficientLength !== null && millimetres(fit.sufficientLength)],
  ];
  return rows.filter((row): row is [string, string] => row[1] !== false);
}
