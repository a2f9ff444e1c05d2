/** The start and the step that an oscilloscope or a script writes above the samples. */
import { axisFromSettings, type Setting } from '../table/stated-axis.js';
import type { Column, StatedAxis } from '../table/table.js';
import { splitFields } from './fields.js';
import type { Layout } from './layout.js';
import { linesOf } from './lines.js';
import { parseNumber } from './numbers.js';

const MOST_LINES = 1000;
const LONGEST_SETTING = 200;

/** A name, perhaps a unit in brackets, a number, and perhaps a unit. Nothing else may follow. */
const SETTING =
  /^([a-zΔ][a-z\d _]*?) ?(?:[([]([^)\]]+)[)\]])?[\s:=,;]+([-+]?[\d.]+(?:,\d+)?(?:e[-+]?\d+)?)[\s,;]*([a-zµ/]+)?[\s,;.]*$/i;

export function settingIn(text: string): Setting | undefined {
  if (text.length > LONGEST_SETTING || !/\d/.test(text)) return undefined;
  const bare = text.replace(/^[\s#%!/]+/, '').replaceAll('"', '');
  const [, name, before, number, after] = SETTING.exec(bare) ?? [];
  // In 1,000 the comma may mark decimals or thousands.
  const value = /^[1-9]\d{0,2},\d{3}$/.test(number) ? NaN : parseNumber(number ?? '');
  return name ? { name, value: () => value, unit: before ?? after } : undefined;
}

export function statedAxis(
  bytes: Uint8Array,
  { preamble, rows, separator }: Layout,
  columns: Column[],
): StatedAxis | undefined {
  // Rigol names the settings in the header, and has their values, in seconds, where the units stand.
  const settings: Setting[] = columns
    .filter(({ labels, holdsNumbers }) => labels.length === 2 && !holdsNumbers)
    .map(({ labels: [name, value] }) => {
      const setting = settingIn(`${name} ${value}`);
      return setting?.unit ? setting : { name, value: () => parseNumber(value), unit: 's' };
    });
  // The preamble lacks all but the last few of a run of comments.
  const lines = preamble.length === rows[0].number - 1 ? preamble : linesOf(bytes);
  for (const { text, number } of lines) {
    if (number >= rows[0].number || number > MOST_LINES) break;
    if (text.length > LONGEST_SETTING) continue;
    // A line may hold several, as in "t0 = -5, dt = 0.1".
    const isList = text.split('=').length > 2;
    const parts = isList ? text.split(/[,;]?\s+(?=\w+\s*=)|[,;](?=\w+\s*=)/) : [text];
    const found = parts.map(settingIn).filter((setting) => setting !== undefined);
    // With a value for each channel, the first stands for all.
    const [name, ...values] = splitFields(text, separator);
    const isRepeated = values.length > 1 && values.every((value) => value === values[0]);
    const repeated = isRepeated ? settingIn(`${name} ${values[0]}`) : undefined;
    settings.push(...(repeated ? [repeated] : found));
  }
  return settings.length > 0 ? axisFromSettings(settings) : undefined;
}
