/** The flags that describe an exact solution. The library says which of them each name takes. */
import { describe } from '@nft/core/internal';
import type { Solution } from '@nft/nlse';
import type { Command } from 'commander';
import { addMisnomers } from '../arguments/misnomers.js';
import { parseComplexes, parseNumber, refuseOption } from '../arguments/values.js';

interface Flag {
  name: string;
  value: string;
  help: string;
  parse?: (text: string) => unknown;
}

const asText = (text: string): string => text;

const GROUPS: Record<string, Flag[]> = {
  'Every solution:': [
    {
      name: 'amplitude',
      value: 'A',
      help: 'the peak of a bright soliton, or the height of a background (default: 1)',
    },
    { name: 'position', value: 't', help: 'moves it in t (default: 0)' },
    { name: 'phase', value: 'radians', help: 'turns it (default: 0)' },
    { name: 'kappa', value: 'sign', help: '1 (focusing), or -1 for the dark soliton' },
  ],
  'Solitons:': [
    { name: 'velocity', value: 'v', help: 'dt/dz; a dark soliton that moves is grey (default: 0)' },
  ],
  'Breathers (give one):': [
    { name: 'a', value: 'a', help: 'below 1/2 for akhmediev (0.25), above for kuznetsov-ma (1)' },
    { name: 'nu', value: 'nu', help: 'Im λ over the amplitude, which is √(2a)' },
    { name: 'frequency', value: 'omega', help: 'of akhmediev, in t' },
    { name: 'period', value: 'T', help: 'of akhmediev, in t' },
    { name: 'distance-period', value: 'Z', help: 'of kuznetsov-ma, in z' },
  ],
  'darboux:': [
    { name: 'seed', value: 'name', help: 'zero (the default), plane, dn or cn', parse: asText },
    { name: 'm', value: 'm', help: 'the parameter of a dn or cn wave, below 1' },
    {
      name: 'eigenvalues',
      value: 'list',
      help: 'such as 0.5i,0.3+0.9i',
      parse: (text) => parseComplexes('--eigenvalues', text),
    },
    {
      name: 'shifts',
      value: 'list',
      help: 'Z:T for each eigenvalue, where it alone would peak',
      parse: (text) => Promise.all(text.split(',').map(parseShift)),
    },
  ],
  'maximal-breather (also --m, --nu):': [
    { name: 'order', value: 'count', help: 'the number of breathers (default: 2)' },
    { name: 'background-periods', value: 'count', help: 'its period, in those of the dn wave' },
    { name: 'matching', value: 'name', help: 'exact (the default) or paper', parse: asText },
  ],
  'The extended equation, and breather-to-soliton (also --nu):': [
    { name: 'alpha', value: 'weight', help: "of Hirota's third-order terms (default: 0)" },
    { name: 'gamma', value: 'weight', help: 'of the fourth-order terms (default: 0)' },
    { name: 'delta', value: 'weight', help: 'of the fifth-order terms (default: 0)' },
    { name: 'root', value: 'index', help: 'by rising Re λ, from 0 (default: the nearest to 0)' },
  ],
};

const MISNOMERS = {
  'z x': "Say where the field is wanted with --distance, which is z. Ashour's x is 2z.",
  'eta xi lambda':
    'A soliton of λ = ξ + iη has --amplitude 2η and --velocity -4ξ. The solution darboux takes --eigenvalues.',
  method: 'An exact solution takes no steps. "nft propagate" has methods.',
};

export function addParameterFlags(command: Command): void {
  addMisnomers(command, MISNOMERS);
  for (const [title, flags] of Object.entries(GROUPS)) {
    command.optionsGroup(title);
    for (const { name, value, help } of flags) command.option(`--${name} <${value}>`, help);
  }
}

export async function solutionOf(name: string, flags: object): Promise<Solution> {
  const solution: Record<string, unknown> = { name };
  for (const flag of Object.values(GROUPS).flat()) {
    const key = flag.name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
    const text = (flags as Record<string, string | undefined>)[key];
    if (text === undefined) continue;
    const value: unknown = flag.parse?.(text) ?? parseNumber(`--${flag.name}`, text);
    solution[key] = await value;
  }
  return solution as unknown as Solution;
}

async function parseShift(text: string): Promise<{ z: number; t: number }> {
  const parts = text.split(':');
  if (parts.length !== 2) {
    refuseOption(
      `--shifts needs Z:T for each eigenvalue, such as 0:-2,0.5:2, not ${describe(text)}.`,
    );
  }
  return { z: await parseNumber('--shifts', parts[0]), t: await parseNumber('--shifts', parts[1]) };
}
