/** The main tables of the papers on pencils, the functional-discrete method and the spectral density. No peer. */
import {
  DENSITY_CASES,
  GENERAL_EIGEN_CASES,
  PENCIL_CASES,
  PULSE_CASES,
} from '@nft/conformance/internal';
import type { Complex } from '@nft/core';
import { abs, complex, distance } from '@nft/core/internal';
import { eigenvalues, spectralDensity, zakharovShabat } from '@nft/sturm-liouville';
import { duration, verdict, type Line } from '../line.js';
import { bestTime } from '../timing.js';

const ACCURACY = 1e-10;

/** A call, and the error of what it gives. `share` is the part of its time that counts. */
interface Work {
  name: string;
  run: () => number;
  share?: number;
}

const PENCILS = { 'spps-6.1': 'Table 4', 'spps-6.2': 'Figure 6.2' };
const SERIES = [
  'fd-cosine-two-steps',
  'fd-exponential-two-steps',
  'fd-quadratic-mixed',
  'fd-sawtooth-periodic',
  'fd-transmission',
  'fd-ionkin-samarskii-complex',
  'fd-cubic-series',
  'fd-cubic-linear-m200',
  'fd-matrix-triples',
];
const DENSITIES = /^(?:hydrogen-l[12]|bessel-third|barrier-l\d)$/;

export function measure(): Line[] {
  return [
    line('papers, a pencil', pencilWork(), 1000),
    line('papers, an FD problem', seriesWork(), 1000),
    densityLine(),
  ];
}

/** The worst of the distances from each exact value to the nearest found. */
function worstError(
  found: readonly { value: number | Complex }[],
  exact: readonly Complex[],
): number {
  const values = found.map(({ value }) => (typeof value === 'number' ? complex(value) : value));
  const errorOf = (z: Complex): number =>
    Math.min(...values.map((value) => distance(value, z))) / Math.max(1, abs(z));
  return Math.max(...exact.map(errorOf));
}

function pencilWork(): Work[] {
  const strings = Object.entries(PENCILS).map(([id, table]): Work => {
    const cases = PENCIL_CASES.filter((own) => own.id.startsWith(id));
    const exact = cases.flatMap((own) => own.eigenvalues).filter(({ im }) => im > 0);
    const region = { re: [-3, 1], im: [0, 315] } as const;
    const run = (): number => {
      const found = eigenvalues(cases[0].problem, { region }).eigenvalues;
      return found.length === 100 ? worstError(found, exact) : Infinity;
    };
    return { name: `${table}, 100 eigenvalues`, run };
  });
  const rows = PULSE_CASES.filter(({ id }) => id.startsWith('spps-4.8-s'));
  const region = { re: [-1, 1], im: [0, 2] } as const;
  const errors = (): number[] =>
    rows.map(({ signal: { q, window }, eigenvalues: exact }) =>
      worstError(eigenvalues(zakharovShabat({ q, window }), { region }).eigenvalues, exact),
    );
  const run = (): number => Math.max(...errors());
  return [...strings, { name: 'a row of Tables 1 and 2', run, share: 1 / rows.length }];
}

function seriesWork(): Work[] {
  return GENERAL_EIGEN_CASES.filter(({ id }) => SERIES.includes(id)).map((own) => {
    const index = own.eigenvalues.map((value) => value.index);
    const exact = own.eigenvalues.map(({ value }) => {
      const [re, im = 0] = [value].flat().map(Number);
      return complex(re, im);
    });
    const run = (): number =>
      worstError(eigenvalues(own.problem, { index, base: own.base }).eigenvalues, exact);
    return { name: own.id, run };
  });
}

/** Each table is one call, whose values share the survey of the potential. */
function densityWork(): Work[] {
  const tables = DENSITY_CASES.cases.filter(({ id }) => DENSITIES.test(id));
  return tables.map(({ id, problem: { q }, lambda, density: exact }) => {
    const run = (): number => {
      const { density } = spectralDensity({ q }, { lambda, only: 'density' });
      return Math.max(...density.map(({ value }, k) => Math.abs(value / exact[k] - 1)));
    };
    return { name: id, run, share: 1 / lambda.length };
  });
}

function densityLine(): Line {
  const own = line('papers, a density value', densityWork(), 5);
  const alone = bestTime(() =>
    spectralDensity({ q: '-1/x+2/x^2' }, { lambda: 1, only: 'density' }),
  );
  return {
    ...own,
    note: `${own.note} A call for a single value, survey included: ${duration(alone)}.`,
  };
}

/** It shows the slowest, against a limit in ms. */
function line(work: string, all: Work[], limit: number): Line {
  const results = all.map(({ name, run, share = 1 }) => ({
    name,
    error: run(),
    time: share * bestTime(run),
  }));
  const time = Math.max(...results.map((own) => own.time));
  const error = Math.max(...results.map((own) => own.error));
  const details = results.map((own) => `${own.name}: ${duration(own.time)}`);
  return {
    work,
    ours: duration(time),
    beside: '',
    result: `error ${error.toExponential(1)}`,
    target: `< ${duration(limit)}`,
    goal: '',
    verdict: verdict(time < limit && error <= ACCURACY),
    note: `The slowest of these. ${details.join('; ')}.`,
  };
}
