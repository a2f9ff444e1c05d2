/** Checks of the conditions at the ends. */
import { describe } from '@nft/core/internal';
import type { BeamCondition, CheckedEnd, CheckedFourthOrder } from './problem.js';
import { refuse } from './refuse.js';

const BEAM_ENDS: Record<string, readonly BeamCondition[]> = {
  clamped: [{ y: 1 }, { dy: 1 }],
  hinged: [{ y: 1 }, { moment: 1 }],
  free: [{ moment: 1 }, { shear: 1 }],
  sliding: [{ dy: 1 }, { shear: 1 }],
};

export function isBeamEnd(end: unknown): boolean {
  return Array.isArray(end) || (typeof end === 'string' && Object.hasOwn(BEAM_ENDS, end));
}

export function checkEnd(end: unknown, side: string): CheckedEnd {
  if (end === undefined) return 'natural';
  if (end === 'natural' || end === 'periodic' || end === 'antiperiodic') return end;
  if (end === 'dirichlet') return { y: 1, py: 0 };
  if (end === 'neumann') return { y: 0, py: 1 };
  if (typeof end === 'object') return linearForm(end, ['y', 'py'] as const, side);
  refuse(
    `The ${side} end must be natural, dirichlet, neumann, periodic, antiperiodic, or { y, py } for y·y + py·p y′ = 0, not ${describe(end)}.`,
  );
}

export function checkBeamEnd(end: unknown, side: string): CheckedFourthOrder['left'] {
  const rows: unknown = typeof end === 'string' && isBeamEnd(end) ? BEAM_ENDS[end] : end;
  if (!Array.isArray(rows) || rows.length !== 2) {
    refuse(
      `The ${side} end of a fourth-order problem must be ${Object.keys(BEAM_ENDS).join(', ')}, or two rows { y, dy, moment, shear }, not ${describe(end)}.`,
    );
  }
  const [first, second] = rows.map((row) => linearForm(row, ['y', 'dy', 'moment', 'shear'], side));
  const [u, v] = [Object.values(first), Object.values(second)];
  const isApart = (i: number, j: number): boolean =>
    Math.abs(u[i] * v[j] - u[j] * v[i]) > 1e-14 * Math.abs(u[i] * v[j]);
  if (!u.some((_, i) => u.some((_, j) => isApart(i, j)))) {
    refuse(`The two conditions at the ${side} end are the same one. Give two that differ.`);
  }
  return [first, second];
}

function linearForm<Key extends string>(
  form: unknown,
  keys: readonly Key[],
  side: string,
): Record<NoInfer<Key>, number> {
  const given = (typeof form === 'object' && form !== null ? form : {}) as Record<string, unknown>;
  const stranger = Object.keys(given).find((key) => !keys.includes(key as Key));
  if (stranger !== undefined) {
    refuse(
      `A condition at the ${side} end has no ${describe(stranger)}. It has ${keys.join(', ')}.`,
    );
  }
  const entries = keys.map((key): [Key, number] => {
    const value = given[key] ?? 0;
    if (typeof value === 'number' && Number.isFinite(value)) return [key, value];
    refuse(`At the ${side} end, ${key} must be a finite number, not ${describe(value)}.`);
  });
  if (entries.every(([, value]) => value === 0)) {
    refuse(`A condition at the ${side} end says nothing: one of ${keys.join(', ')} must not be 0.`);
  }
  return Object.fromEntries(entries) as Record<Key, number>;
}
