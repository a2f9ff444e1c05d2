import { readFileSync } from 'node:fs';
import { readCoefficient, readProblem, writeEigenvalues } from '@nft/io';
import { describe, expect, test } from 'vitest';
import { refusalOf, utf8 } from './files.js';

const problemIn = (document: unknown) => readProblem(utf8(JSON.stringify(document))).problem;
const text = (pieces: Iterable<Uint8Array>) => Buffer.concat([...pieces]).toString();

describe('a problem', () => {
  const string = { q: '2*cos(2*x)', p: 2, domain: [0, 'pi'], left: { y: 1, py: -2 } };
  const beam = { domain: [0, 1], left: 'clamped', right: [{ moment: 1 }, { y: -5, shear: 1 }] };

  test('is the same bare, or among fields that are ignored', () => {
    const expected = { kind: 'sturm-liouville', ...string };
    const extras = { id: 'a', tolerance: 'any', eigenvalues: [{}], region: null, base: 3 };
    expect(problemIn(string)).toEqual(expected);
    expect(problemIn({ problem: string })).toEqual(expected);
    expect(problemIn({ kind: 'sturm-liouville', problem: string, ...extras })).toEqual(expected);
  });

  test('is a beam by its kind, its coefficients or its ends', () => {
    const expected = { kind: 'fourth-order', ...beam };
    expect(problemIn({ kind: 'fourth-order', problem: beam })).toEqual(expected);
    expect(problemIn(beam)).toEqual(expected);
    expect(problemIn({ ...beam, p1: 'x' })).toEqual({ ...expected, p1: 'x' });
  });

  test.each<[string, object]>([
    ['pencil', { w: ['-2', -1], right: { y: [0, '1/2'], py: 1 } }],
    [
      'sturm-liouville-general',
      {
        interfaces: [
          {
            at: '1/2',
            matrix: [
              [1, '1/2'],
              [0, 1],
            ],
          },
        ],
      },
    ],
    [
      'sturm-liouville-general',
      {
        boundary: [
          [1, 0, 0, 0],
          [0, '2/5', 0, -1],
        ],
      },
    ],
    [
      'sturm-liouville-matrix',
      {
        q: [
          ['x', 1],
          [1, '-x'],
        ],
        left: { y: '-2', py: '1' },
      },
    ],
    ['sturm-liouville-nonlinear', { nonlinear: 'y^3', normalization: { slope: '1' } }],
  ])('is of the kind %s by its name or by its fields', (kind, fields) => {
    const problem = { domain: [0, 1], ...fields };
    expect(problemIn({ kind, problem })).toEqual({ kind, ...problem });
    expect(problemIn(problem)).toEqual({ kind, ...problem });
  });

  test('has beside it what its kind needs', () => {
    const read = (document: object) => readProblem(utf8(JSON.stringify(document)));
    const [region, base] = [
      { re: [0, 1], im: [0, 0] },
      { points: ['1/2'], values: [0, '1'] },
    ];
    const signal = { q: 't', window: [0, 1], kappa: 1, support: 'window' };
    expect(read({ kind: 'fd-series', problem: string, region, base })).toEqual({
      problem: { kind: 'sturm-liouville', ...string },
      base,
    });
    expect(read({ kind: 'nft', signal, region, base })).toEqual({
      problem: { kind: 'nft', ...signal },
      region,
    });
  });

  test('may hold a table and break points', () => {
    const q = { x: [0, 1], values: [2, 3], interpolation: 'step' };
    expect(problemIn({ q, domain: [0, 1], breakpoints: ['1/3', 0.5] })).toMatchObject({
      q: { x: Float64Array.of(0, 1), values: Float64Array.of(2, 3), interpolation: 'step' },
      breakpoints: ['1/3', 0.5],
    });
  });

  test.each<[unknown, RegExp]>([
    [{ problem: { ...string, Q: 'x' } }, /no field "problem.Q".* p, q, w/],
    [{ ...string, rigth: 'neumann' }, /no field "rigth"/],
    [{ ...string, left: { y: 1, dy: 1 } }, /no field "left.dy".* y, py/],
    [{ ...string, left: 'Dirichlet' }, /left must be "natural", "dirichlet"/],
    [{ ...string, q: [1, 2] }, /q must be a number, a formula/],
    [{ ...string, q: { x: [0, 1], value: [0, 1] } }, /no field "q.value"/],
    [{ ...string, domain: [0, null] }, /domain\[1\] must be .*"inf"/],
    [{ problem: { q: 'x' } }, /problem.domain is missing/],
    [{ ...beam, q: 'x' }, /no field "q".* p2, p1, p0/],
    [{ ...beam, p2: 1, right: undefined }, /right is missing.*"clamped"/],
    [{ ...beam, right: [{ y: 1 }] }, /right must be two conditions/],
    [{ kind: 'other', problem: string }, /kind must be "sturm-liouville" or "fourth-order"/],
    [{ kind: 'pencil', problem: string }, /problem.w is missing.*list/],
    [{ kind: 'fd-series', problem: string }, /base is missing/],
    [{ kind: 'sturm-liouville', ...string, boundary: [] }, /no field "boundary"/],
    [{ problem: { w: [1], domain: [0, 1] }, region: { re: [0, 1] } }, /region.im is missing/],
    [{ kind: 'nft', signal: { q: '1', window: [0, 1], kappa: 2 } }, /kappa must be 1 or -1/],
    [{ kind: 'fourth-order', problem: { kind: 'sturm-liouville' } }, /differ/],
    [{ problem: 'x^2' }, /problem must be an object/],
    [{ cases: [] }, /holds no problem.*one of its cases/],
    [[1, 2], /is a JSON object/],
  ])('%j is refused', (document, message) => {
    expect(refusalOf(() => problemIn(document))).toMatch(message);
  });
});

describe('a coefficient', () => {
  test.each<[string, object?]>([
    ['0 5\n0.5 6\n2 7\n'],
    ['r (bohr);V\n0;5\n0,5;6\n2;7\n'],
    ['V,x\n5,0\n6,0.5\n7,2\n'],
    ['x,n\n2,7\n0.5,6\n0,5\n'],
    [',x,V\n0,0,5\n1,0.5,6\n2,2,7\n'],
    ['x,p,q\n0,1,5\n0.5,1,6\n2,1,7\n', { name: 'q' }],
    ['5 9 0\n6 9 0.5\n7 9 2\n', { position: 3, value: 1 }],
  ])('is read from %j', (file, options) => {
    const { x, values } = readCoefficient(utf8(file), options);
    expect([...x, ...values]).toEqual([0, 0.5, 2, 5, 6, 7]);
  });

  test.each<[string, RegExp]>([
    ['x,p,q\n0,1,5\n1,1,6\n', /which column holds the values.*--value/],
    ['0,1\n1,2\n1,3\n2,3\n', /Line 3: x = 1 follows x = 1.*step/],
    ['0,1\n2,2\n1,3\n3,3\n', /Line 3.*Sort/],
    ['x,q\n0,1\n1,nan\n', /Line 3/],
    ['x,q\n0,1\n', /one row/],
    ['1\n2\n3\n', /needs x and a value/],
    ['{}', /is JSON/],
  ])('%j is refused', (file, message) => {
    expect(refusalOf(() => readCoefficient(utf8(file)))).toMatch(message);
  });
});

describe('a result', () => {
  const values = {
    method: 'shooting',
    eigenvalues: [
      { index: 0, value: -4.000000000000001, errorEstimate: 2e-12 },
      { index: 1, value: -1, errorEstimate: Infinity, digits: '-1.00000000000000000002' },
    ],
    continuousSpectrum: { from: 0, count: 2 },
    warnings: [{ code: 'no-such-eigenvalue' as const, message: 'There is no eigenvalue 2.' }],
  };
  const functions = {
    ...values,
    x: Float64Array.of(0, 0.5),
    eigenfunctions: [0, 1].map((index) => ({
      index,
      y: Float64Array.of(index, 0.25),
      derivative: Float64Array.of(Infinity, -3 - index),
      errorEstimate: 1e-11,
    })),
  };

  test('is written as version 1 was', () => {
    const stored = readFileSync(new URL('eigenvalues-version-1.json', import.meta.url), 'utf8');
    expect(JSON.parse(text(writeEigenvalues(functions)))).toEqual(JSON.parse(stored));
    expect(JSON.parse(text(writeEigenvalues(values)))).not.toHaveProperty('x');
  });

  test('has two columns for what is complex, and one for each component or rank', () => {
    const eigenvalues = [
      { index: 0, value: 2, errorEstimate: 0, ranks: [{ rank: 0, value: 1 }] },
      { index: 1, value: { re: 3, im: -4 }, errorEstimate: 0 },
    ];
    const result = { method: 'any', eigenvalues, warnings: [] };
    expect(JSON.parse(text(writeEigenvalues(result))).eigenvalues).toMatchObject([
      { value: 2 },
      { value: [3, -4] },
    ]);
    expect(text(writeEigenvalues(result, 'csv'))).toBe(
      'index,value_re,value_im,errorEstimate,rank_0\n0,2,0,0,1\n1,3,-4,0,\n',
    );
    const [x, im] = [Float64Array.of(5), Float64Array.of(6)];
    const eigenfunctions = [[x, im], { re: x, im }].map((y, index) => ({
      index,
      y,
      derivative: x,
      errorEstimate: 0,
    }));
    expect(text(writeEigenvalues({ ...result, x, eigenfunctions }, 'csv'))).toMatch(
      /^x,y_0_1,y_0_2,y_1_re,y_1_im,dy_0,dy_1,lambda_0,lambda_1_re,lambda_1_im,.*\n5,5,6,5,6,5,5,2,3,-4,0,0\n$/,
    );
  });

  test('keeps every digit in CSV, with a row for each eigenvalue or for each x', () => {
    expect(text(writeEigenvalues(values, 'csv'))).toBe(
      'index,value,errorEstimate\n0,-4.000000000000001,2e-12\n1,-1.00000000000000000002,\n',
    );
    expect(text(writeEigenvalues(functions, 'csv')).split('\n')).toEqual([
      'x,y_0,y_1,dy_0,dy_1,lambda_0,lambda_1,errorEstimate_0,errorEstimate_1',
      '0,0,1,,,-4.000000000000001,-1.00000000000000000002,2e-12,',
      '0.5,0.25,0.25,-3,-4,-4.000000000000001,-1.00000000000000000002,2e-12,',
      '',
    ]);
  });
});
