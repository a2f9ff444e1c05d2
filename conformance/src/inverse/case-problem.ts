/** From a case as data to its spectrum and its reference. */
import type { Complex, Kappa } from '@nft/core';
import { complex, timeGrid } from '@nft/core/internal';
import { parseExpression } from '@nft/expression';
import type { Pair, TabulatedState } from '../forward/case.js';
import { chirpedSech } from '../signals/chirped-sech.js';
import type { InverseCase, WrittenSpectrum } from './case.js';
import { sampled, type ExactSpectrum, type Expected, type GivenState } from './problem.js';
import { sechSpectrum } from './sech-spectrum.js';

export function spectrumOf(data: InverseCase): ExactSpectrum {
  const { kappa = 1, spectrum = {}, sech, given, constant } = data;
  return sech ? sechSpectrum({ ...sech, kappa }, given, constant) : fromWritten(spectrum, kappa);
}

export function expectedOf(data: InverseCase): Expected {
  const { kappa, sech, q, points = [] } = data;
  if (sech) return sampled(chirpedSech({ ...sech, kappa }).q, data);
  if (q) return sampled(parseExpression(q).complex, data);
  const { t0, dt } = timeGrid(data);
  return new Map(points.map((point) => [(point.t - t0) / dt, complex(...point.q)]));
}

export function fromWritten(written: WrittenSpectrum, kappa: Kappa): ExactSpectrum {
  const { b, reflection, support, boundStates = [] } = written;
  const parsed = (formula: string): ((xi: number) => Complex) =>
    parseExpression(formula, { variable: 'xi' }).complex;
  return {
    kappa,
    ...(b && { b: parsed(b) }),
    ...(reflection && { reflection: parsed(reflection) }),
    ...(support && { support: [...support] }),
    boundStates: boundStates.map(stateOf),
  };
}

function stateOf({ lambda, multiplicity, ...constants }: TabulatedState): GivenState {
  const values = Object.entries<Pair>(constants).map(([name, pair]): [string, Complex] => [
    name,
    complex(...pair),
  ]);
  return {
    lambda: complex(...lambda),
    ...(multiplicity && { multiplicity }),
    ...Object.fromEntries(values),
  };
}
