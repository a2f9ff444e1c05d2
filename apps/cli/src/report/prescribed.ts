/** What was prescribed, so that a missing part or a wrong κ is seen at once. */
import type { UniformGrid } from '@nft/core';
import { rounded } from '@nft/core/internal';
import type { PrescribedFromFile } from '@nft/io';
import { shortened } from '../input/origin.js';
import { counted } from './columns.js';
import { extentOf } from './outline.js';
import { equationOf } from './settings.js';

type Prescribed = PrescribedFromFile['spectrum'];

export function prescribedSection(spectrum: Prescribed, method: string, origin?: string): string[] {
  const { kappa = 1, boundStates = [] } = spectrum;
  const solitons = boundStates.length > 0 ? counted(boundStates.length, 'soliton') : 'no solitons';
  return [
    origin === undefined ? 'Spectrum' : `Spectrum from ${origin}`,
    `  ${radiationOf(spectrum)}`,
    `  ${solitons}${spectrum.equation === 'manakov' ? ' in two polarisations' : ''}, ${equationOf(kappa)}, method ${method}`,
  ];
}

function radiationOf(spectrum: Prescribed): string {
  const { bInTime, continuous, support } = spectrum;
  if (bInTime) return `b in the time domain, ${counted(bInTime.q.re.length, 'sample')}`;
  const { b, reflection, xi } = continuous ?? spectrum;
  const [name, values] = b === undefined ? ['reflection', reflection] : ['b', b];
  if (typeof values === 'string') {
    return `${name} = ${shortened(values)}${support ? `, for ξ ${spanOf(support)}` : ''}`;
  }
  const count = values && ('re' in values ? values : values[0]).re.length;
  if (!count || !xi) return 'no radiation';
  return `${name} at ${counted(count, 'value')} of ξ ${spanOf(xi)}`;
}

function spanOf(xi: UniformGrid | Float64Array | number[]): string {
  const [from, to] = extentOf(Float64Array.from('count' in xi ? [xi.from, xi.to] : xi));
  return `from ${rounded(from, 4)} to ${rounded(to, 4)}`;
}
