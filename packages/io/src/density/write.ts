import type { Warning } from '@nft/core';
import { checkChoice } from '@nft/core/internal';
import { jsonFile } from '../json/stringify.js';
import { encode } from '../text/encoding.js';

export type DensityFormat = 'json' | 'csv';

type Values = readonly {
  lambda: number;
  value: number;
  logValue?: number;
  errorEstimate: number;
}[];

/** The shape that @nft/sturm-liouville gives, stated here so that files need no solver. */
interface StoredDensity {
  method: string;
  density: Values;
  spectralFunction: Values;
  pointMass: { value: number; errorEstimate: number; count: number | null } | null;
  warnings: readonly Warning[];
}

const FORMAT = { format: 'nft-density', version: 1 };

/** The bytes of a file, in pieces that are made as they are taken. */
export function writeDensity(
  result: StoredDensity,
  format: DensityFormat = 'json',
): Iterable<Uint8Array> {
  if (checkChoice('format', format, ['json', 'csv']) === 'csv') {
    return { [Symbol.iterator]: () => encode(csvLines(result)) };
  }
  const { method, warnings, density, spectralFunction, pointMass } = result;
  return jsonFile({ ...FORMAT, method, warnings, density, spectralFunction, pointMass });
}

function* csvLines({ density, spectralFunction }: StoredDensity): Generator<string> {
  const more = spectralFunction.length > 0 ? ',spectralFunction,spectralFunctionError' : '';
  yield `lambda,density,densityError${more}\n`;
  for (const [k, own] of density.entries()) {
    const values = more ? [own, spectralFunction[k]] : [own];
    yield `${own.lambda},${values.map((one) => `${cell(one)},${one.errorEstimate}`).join(',')}\n`;
  }
}

/** Text can hold a number that is too small for a double. */
function cell({ value, logValue }: Values[number]): string {
  if (logValue === undefined) return String(value);
  const exponent = Math.floor(logValue / Math.LN10);
  return `${Math.exp(logValue - exponent * Math.LN10)}e${exponent}`;
}
