/**
 * A periodic spectrum as one rectangular table, with a row for each value of λ. The column `part` tells
 * the rows apart, `index` numbers the bands and spines, and a cell that does not apply is empty.
 */
import type { Complex } from '@nft/core';
import { at, complex } from '@nft/core/internal';
import type { StoredPeriodicSpectrum } from './types.js';

type Row = [part: string, lambda: Complex, cells: Record<string, number | undefined>];

const ENTRIES = ['m11', 'm12', 'm21', 'm22'] as const;

export function* csvLines(spectrum: StoredPeriodicSpectrum): Generator<string> {
  const { monodromy, unstableModes, main } = spectrum;
  const columns = [
    ...['index', 'multiplicity', 'errorEstimate', 'discriminant_re', 'discriminant_im'],
    ...(main.some(({ spread }) => spread) ? ['spread'] : []),
    ...(unstableModes ? ['amplitude', 'frequency'] : []),
    ...(monodromy ? ENTRIES.flatMap((name) => [`${name}_re`, `${name}_im`]) : []),
    ...(monodromy?.logScale ? ['logScale'] : []),
  ];
  yield `part,lambda_re,lambda_im,${columns.join(',')}\n`;
  for (const [part, { re, im }, cells] of rows(spectrum)) {
    yield `${part},${re},${im},${columns.map((name) => cells[name] ?? '').join(',')}\n`;
  }
}

function* rows(spectrum: StoredPeriodicSpectrum): Generator<Row> {
  const { unstableModes = [], main, auxiliary, secondAuxiliary, maAblowitz, monodromy } = spectrum;
  for (const [index, { lambda, ...cells }] of unstableModes.entries()) {
    yield ['unstableMode', lambda, { index, ...cells }];
  }
  for (const { lambda, discriminant, ...cells } of main) {
    yield ['main', lambda, { ...cells, discriminant_re: discriminant, discriminant_im: 0 }];
  }
  const errorEstimate = spectrum.auxiliaryErrorEstimate;
  for (const [part, points = []] of Object.entries({ auxiliary, secondAuxiliary, ...maAblowitz })) {
    for (const lambda of points) yield [part, lambda, { errorEstimate }];
  }
  for (const [index, { from, to }] of spectrum.bands.entries()) {
    for (const end of [from, to]) yield ['band', complex(end), { index }];
  }
  for (const [index, spine] of spectrum.spines.entries()) {
    for (let n = 0; n < spine.re.length; n++) yield ['spine', at(spine, n), { index }];
  }
  for (let n = 0; monodromy && n < monodromy.lambda.re.length; n++) {
    const cells: Row[2] = {
      errorEstimate: monodromy.errorEstimate,
      logScale: monodromy.logScale?.[n],
    };
    for (const name of ['discriminant', ...ENTRIES] as const) {
      cells[`${name}_re`] = monodromy[name].re[n];
      cells[`${name}_im`] = monodromy[name].im[n];
    }
    yield ['monodromy', at(monodromy.lambda, n), cells];
  }
}
