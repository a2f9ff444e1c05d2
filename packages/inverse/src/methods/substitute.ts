/** Runs a named method in place of the default one. */
import { NftError, type Backend, type ComplexArray } from '@nft/core';
import { checkCount, complexArray, rounded } from '@nft/core/internal';
import { contentOf, type Content } from '../default/content.js';
import type { DefaultSynthesis } from '../default/synthesis.js';
import type { Engine } from '../engine.js';
import { dress } from '../solitons/dress.js';
import type { Wave } from '../wave.js';
import { darboux, darbouxSteps } from './darboux.js';
import type { InverseMethod, TimeGrid } from './method.js';
import { problemOf } from './problem.js';

export function samplesBy(
  method: InverseMethod,
  { input, content: prepared, grid }: DefaultSynthesis,
  backend: Backend | undefined,
  engine: Engine,
): ComplexArray {
  const { tolerance } = prepared;
  const content = prepared.radiation?.isSmoothed
    ? contentOf(input, tolerance, false, engine)
    : prepared;
  const { radiation, solitons, peak } = content;
  const run = (part: Content, times: TimeGrid): ComplexArray =>
    checked(method.synthesise(problemOf(part, backend, engine.poly), { ...times }), times, method);
  if (!radiation && solitons.length === 0) return complexArray(grid.count);
  if (method.takes === 'solitons' && radiation) {
    refuse(method, 'builds solitons alone, but this spectrum has radiation too');
  }
  if (method.takes !== 'radiation' && !method.takesDouble && solitons.some(({ slope }) => slope)) {
    refuse(method, 'takes only simple eigenvalues, but this spectrum has a double one');
  }
  if (method.takes !== 'radiation' || solitons.length === 0) return run(content, grid);
  if (!radiation) refuse(method, 'inverts radiation, but this spectrum has only solitons');

  const { t0, dt, count } = grid;
  const first = Math.floor((-radiation.seed.left.edge - t0) / dt);
  const nodes = Math.max(1, Math.ceil((radiation.seed.right.edge - t0) / dt) - first + 1);
  const times = {
    t0: t0 + first * dt,
    dt,
    count: checkCount('The samples of the radiation', nodes),
  };
  const seed = { q: run({ ...content, solitons: [] }, times), t0: times.t0, dt };
  return dress(
    seed,
    solitons,
    { first: -first, stride: 1, count },
    0.003 * tolerance * peak,
    engine,
  ).q;
}

/** Of the named methods, only the plain Darboux steps have a form for two polarisations. */
export function dualSamplesBy(
  method: InverseMethod,
  { content, grid }: DefaultSynthesis,
  engine: Engine,
): Wave {
  if (method !== darboux) refuse(method, 'is for one polarisation, but this spectrum has two');
  const { q, q2 } = darbouxSteps(content.solitons, grid, engine);
  return { q: checked(q, grid, method), q2: q2 && checked(q2, grid, method) };
}

function refuse({ name }: InverseMethod, reason: string): never {
  throw new NftError('invalid-option', `The method ${name} ${reason}. Use the default method.`);
}

function checked(q: ComplexArray | undefined, grid: TimeGrid, method: InverseMethod): ComplexArray {
  const isPlane = (plane: unknown): boolean =>
    plane instanceof Float64Array && plane.length === grid.count;
  if (!q || !isPlane(q.re) || !isPlane(q.im)) {
    throw new NftError(
      'invalid-option',
      `The method ${method.name} must return { re, im }, two Float64Arrays of ${grid.count} samples.`,
    );
  }
  const bad = q.re.findIndex((re, n) => !Number.isFinite(re + q.im[n]));
  if (bad < 0) return q;
  throw new NftError(
    'limit-exceeded',
    `The method ${method.name} gives no finite sample at t = ${rounded(grid.t0 + bad * grid.dt, 6)}. Use the default method.`,
  );
}
