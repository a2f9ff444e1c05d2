/** A time axis that a file gives as a start and a step or a rate. The word lists are empirical. */
import { plainName, spacedName } from './column-roles.js';
import type { StatedAxis } from './table.js';

export interface Setting {
  name: string;
  /** Called only if the name is of interest. */
  value: () => number | undefined;
  unit?: string;
}

/** Matched against the letters and digits of a name. */
const STEP =
  /^(?:dt|δt|deltat|(?:x|t|time)?(?:inc|increment)|(?:t|time|sample|sampling)(?:step|interval|period)|horizontalinterval)$/;
const RATE = /^(?:fs|samp(?:le|ling)?(?:rate|freq|frequency))$/;
const START = /^(?:t0|start|(?:x|t|time)(?:start|origin|org|zero)|starttime)$/;

const PREFIXES: Record<string, number> = {
  ...{ f: 1e-15, p: 1e-12, n: 1e-9, u: 1e-6, µ: 1e-6, μ: 1e-6, m: 1e-3, '': 1 },
  ...{ k: 1e3, K: 1e3, M: 1e6, G: 1e9, T: 1e12 },
};

const compact = (name: string): string => plainName(name).replace(/[^a-zδ\d]/g, '');

export function isAxisSetting(name: string): boolean {
  return [STEP, RATE, START].some((pattern) => pattern.test(compact(name)));
}

/** Settings that disagree, or have a unit that is not known, state nothing. */
export function axisFromSettings(settings: Setting[]): StatedAxis | undefined {
  const [steps, rates, starts] = [STEP, RATE, START].map((pattern) =>
    settings
      .filter(({ name }) => pattern.test(compact(name)))
      .flatMap(({ name, value, unit }) => {
        const number = value();
        const size = sizeOfUnit(unit, pattern === RATE);
        return number === undefined ? [] : [{ name, number, size, unit }];
      }),
  );
  const all = [
    ...steps.map(({ number, size }) => number * size),
    ...rates.map(({ number, size }) => 1 / (number * size)),
  ];
  const [dt] = all;
  const agree = all.every((step) => Math.abs(step - dt) <= 1e-4 * dt);
  if (!(dt > 0 && dt < Infinity) || !agree) return undefined;
  // A bare "start" is as likely a wavelength or a row, unless an increment goes with it.
  const isPaired = steps.some(({ name }) => /inc/i.test(name));
  // T0 is the width of a pulse.
  const start = starts.find(({ name }) => name !== 'T0' && (isPaired || compact(name) !== 'start'));

  // A step stays in its own unit, as a column of times would.
  const step = steps.at(0);
  const unit = step ? step.unit : rates[0].unit && 's';
  const t0 = start && start.number * (start.unit && unit ? start.size / (step?.size ?? 1) : 1);
  if (t0 !== undefined && !Number.isFinite(t0)) return undefined;
  return { dt: step?.number ?? dt, t0, unit: unit && timeUnitOf(unit) };
}

function sizeOfUnit(unit: string | undefined, isRate: boolean): number {
  if (!unit) return 1;
  const pattern = isRate ? /^(.?)(?:hz|sa?\/s|sps)$/i : /^(.?)(?:s|secs?|seconds?)$/i;
  return PREFIXES[pattern.exec(unit)?.[1] ?? 'unknown'] ?? NaN;
}

/** The unit that a name ends with, as in "time (ps)", "t_ns", "timeMs" or "Second". */
export function timeUnitOf(label: string): string | undefined {
  return unitAtEnd(plainName(label)) ?? unitAtEnd(plainName(spacedName(label)));
}

function unitAtEnd(name: string): string | undefined {
  const [, prefix] = /(?:^|[\s([_/])([fpnuμm]?)(?:s|secs?|seconds?)[)\]]?$/.exec(name) ?? [];
  if (prefix !== undefined) return `${prefix.replace('μ', 'u')}s`;
  const [, word] = /(femto|pico|nano|micro|milli)seconds?[)\]]?$/.exec(name) ?? [];
  if (word) return word === 'micro' ? 'us' : `${word[0]}s`;
  if (/[\s([_/]min(?:utes?)?[)\]]?$/.test(name)) return 'min';
  return /[\s([_/](?:h|hours?)[)\]]?$/.test(name) ? 'h' : undefined;
}
