import { signalFromFunction } from '@nft/core';
import { abs, add, at, complex, distance, exp, mul, scale, sub } from '@nft/core/internal';
import { describe, expect, test } from 'vitest';
import { engineFor } from '../src/engine.js';
import {
  errorsAt,
  freeSystem,
  jostSweeps,
  schrodingerSystem,
  symmetricSystem,
  transferAt,
  transferOnAxis,
  vectorAt,
  withTiles,
} from '../src/general/transfer.js';
import { readSamples } from '../src/model/reading.js';
import { inCellUnits } from '../src/model/samples.js';

const PERIOD = 37;
const span = { start: 0, end: PERIOD };
const wave = (size, turns, phase) => (t) =>
  add(complex(size / 2), scale(exp(complex(0, (2 * Math.PI * turns * t) / PERIOD + phase)), size));
const [f, g] = [wave(0.12, 2, 0.3), wave(0.09, -3, 1)];
const minusConjugate = (h) => (t) => complex(-h(t).re, h(t).im);

function modelOf(h) {
  const samples = inCellUnits(signalFromFunction(h, { window: [0, PERIOD], samples: PERIOD }));
  const options = { interpolation: 'bandlimited', target: 1e-15, harmless: 0, reach: 1 } as const;
  return readSamples(samples, options, engineFor().poly).model;
}

/** The matrix by rows, from classical Runge–Kutta steps. Good to about 1e-9. */
function reference(q, r, lambda) {
  const order = q.length + 1;
  const turn = complex(-lambda.im, lambda.re);
  const slope = (t, v) => [
    q.reduce((sum, h, k) => add(sum, mul(h(t), v[k + 1])), mul(scale(turn, -1), v[0])),
    ...r.map((h, k) => add(mul(h(t), v[0]), mul(turn, v[k + 1]))),
  ];
  const moved = (v, by, step) => v.map((x, i) => add(x, scale(by[i], step)));
  const h = PERIOD / 2000;
  const columns = Array.from({ length: order }, (_, column) => {
    let v = Array.from({ length: order }, (_, row) => complex(row === column ? 1 : 0));
    for (let n = 0; n < 2000; n++) {
      const k1 = slope(n * h, v);
      const k2 = slope((n + 0.5) * h, moved(v, k1, h / 2));
      const k3 = slope((n + 0.5) * h, moved(v, k2, h / 2));
      const k4 = slope((n + 1) * h, moved(v, k3, h));
      v = moved(moved(moved(moved(v, k1, h / 6), k2, h / 3), k3, h / 3), k4, h / 6);
    }
    return v;
  });
  return columns.flatMap((_, row) => columns.map((column) => column[row]));
}

const gap = (x, y) => Math.max(...x.map((z, i) => distance(z, y[i]))) / Math.max(...y.map(abs));
const scaled = (entries, logScale) => entries.map((z) => scale(z, Math.exp(logScale)));

describe.each([
  ['a free r', () => freeSystem([modelOf(f)], [modelOf(g)], span), [f], [g]],
  [
    'two polarisations',
    () => symmetricSystem([modelOf(f), modelOf(g)], 1, span),
    [f, g],
    [minusConjugate(f), minusConjugate(g)],
  ],
  [
    'a background',
    () => schrodingerSystem(modelOf(f), 0.5, span),
    [(t) => scale(f(t), 2)],
    [() => complex(-0.5)],
  ],
])('the monodromy matrix of %s', (_, build, q, r) => {
  const system = build();
  const region = { centre: 0, half: 0.6, height: 0.2 };
  const precision = { target: 1e-13, growth: 2 };
  const [xi, lambda] = [0.31, complex(-0.2, -0.11)];
  const [onAxis, offAxis] = [reference(q, r, complex(xi)), reference(q, r, lambda)];

  test.each(['wasm', 'js'] as const)('solves the system, with its derivative (%s)', (backend) => {
    const engine = engineFor(backend);
    const accuracy = { target: 1e-13, tolerance: 1e-12 };
    const band = transferOnAxis(system, { from: -0.5, to: 0.6 }, accuracy, engine);
    const axis = band.at(Float64Array.of(xi), { slopes: true });
    const [matrix, slope] = [axis.matrix, axis.slope].map((all) => all.map((z) => at(z, 0)));
    expect(gap(matrix, onAxis)).toBeLessThan(1e-8);

    withTiles(system, region, precision, engine, (tiles) => {
      const valueAt = (z) => scaled(transferAt(tiles, z).matrix, transferAt(tiles, z).logScale);
      expect(gap(valueAt(lambda), offAxis)).toBeLessThan(1e-8);
      const real = transferAt(tiles, complex(xi));
      const bound = axis.error[0] + Math.max(...errorsAt(tiles, complex(xi), 0).error);
      expect(bound).toBeLessThan(1e-10 * Math.max(...matrix.map(abs)));
      matrix.forEach((z, e) => expect(distance(z, real.matrix[e])).toBeLessThan(bound));
      slope.forEach((z, e) => expect(distance(z, real.slope[e])).toBeLessThan(PERIOD * bound));

      const [below, above] = [-1e-6, 1e-6].map((h) => valueAt(add(lambda, complex(h))));
      const quotient = above.map((z, e) => scale(sub(z, below[e]), 5e5));
      const own = transferAt(tiles, lambda);
      expect(gap(scaled(own.slope, own.logScale), quotient)).toBeLessThan(1e-7);
    });
  });

  test('is the same from a small tile', () => {
    const wide = { centre: 0, half: 6, height: 0.5 };
    withTiles(system, wide, precision, engineFor(), (tiles) => {
      for (let ask = 0; ask < 200; ask++) tiles.at(complex(xi));
      expect(tiles.at(complex(xi)).count).toBeLessThan(tiles.root.count);
      expect(gap(transferAt(tiles, complex(xi)).matrix, onAxis)).toBeLessThan(1e-8);
    });
  });

  test('takes the solutions from the right back to the unit vectors', () => {
    withTiles(system, region, precision, engineFor(), (tiles) => {
      const z = complex(0.1, 0.02);
      const { matrix, slope, logScale } = transferAt(tiles, z);
      const { order } = system;
      const turn = exp(complex(logScale + z.im * PERIOD, -z.re * PERIOD));
      const row = (m, i, v) =>
        v.reduce((sum, x, k) => add(sum, mul(m[i * order + k], x)), complex(0));
      jostSweeps(tiles.at(z), z).right.forEach((path, k) => {
        const psi = vectorAt(path, 0);
        for (let i = 0; i < order; i++) {
          const end = mul(row(matrix, i, psi.value), turn);
          const change = mul(add(row(slope, i, psi.value), row(matrix, i, psi.slope)), turn);
          expect(distance(end, complex(i === k + 1 ? 1 : 0))).toBeLessThan(1e-6);
          expect(distance(change, mul(end, complex(0, PERIOD)))).toBeLessThan(1e-6 * PERIOD);
        }
      });
    });
  });
});
