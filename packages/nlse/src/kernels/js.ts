/** The twin of the kernels in assembly/. A handle is an index into a list of values. */
import type { ComplexArray } from '@nft/core';
import { complexArray } from '@nft/core/internal';
import { fftOfSize } from './js-fft.js';
import { integralsOf } from './js-integrals.js';
import { modeAt, phaseAt, type Grid, type PropagationKernels, type Term } from './kernels.js';

type Values = readonly ComplexArray[];

function product(x: ComplexArray, y: ComplexArray): ComplexArray {
  const { re, im } = complexArray(x.re.length);
  for (let k = 0; k < re.length; k++) {
    re[k] = x.re[k] * y.re[k] - x.im[k] * y.im[k];
    im[k] = x.re[k] * y.im[k] + x.im[k] * y.re[k];
  }
  return { re, im };
}

function combination(a: number, x: ComplexArray, b: number, y: ComplexArray): ComplexArray {
  const { re, im } = complexArray(x.re.length);
  for (let k = 0; k < re.length; k++) {
    re[k] = a * x.re[k] + b * y.re[k];
    im[k] = a * x.im[k] + b * y.im[k];
  }
  return { re, im };
}

/** |q₁|² + |q₂|². */
function powerOf(values: Values): Float64Array {
  const power = new Float64Array(values[0].re.length);
  for (const { re, im } of values) {
    for (let k = 0; k < re.length; k++) power[k] += re[k] * re[k] + im[k] * im[k];
  }
  return power;
}

function copyOf(values: Values): ComplexArray[] {
  return values.map(({ re, im }) => ({ re: re.slice(), im: im.slice() }));
}

function jsGrid(size: number): Grid {
  const store: Values[] = [];
  const fft = fftOfSize(size);
  const zeros = new Float64Array(size);
  const numbers = zeros.map((_, index) => modeAt(index, size));
  const handle = (): number => store.push([]) - 1;
  const swapped = ({ re, im }: ComplexArray): ComplexArray => ({ re: im, im: re });
  const samplesOf = (modes: ComplexArray): ComplexArray => swapped(fft(swapped(modes)));

  const kick = (modes: Values, weight: number): Values => {
    const samples = modes.map(samplesOf);
    const angle = powerOf(samples).map((power) => weight * power);
    // e^{iθ} − 1, without cancellation.
    const change = {
      re: angle.map((theta) => -2 * Math.sin(theta / 2) ** 2),
      im: angle.map(Math.sin),
    };
    return samples.map((q, p) => combination(1, modes[p], 1 / size, fft(product(change, q))));
  };

  const sumOf = (terms: readonly Term[], isTabled: boolean): Values =>
    store[terms[0].source].map((_, p) =>
      terms.reduce(
        (sum, { source, weight, table }) =>
          isTabled
            ? combination(1, sum, 1, product(store[table!][0], store[source][p]))
            : combination(1, sum, weight, store[source][p]),
        complexArray(size),
      ),
    );

  return {
    size,
    vector: handle,
    table: handle,
    write(target, modes) {
      store[target] = copyOf(modes);
    },
    read: (source) => copyOf(store[source]),
    exponentials: (phase) => (target, factor) => {
      const angle = numbers.map((k) => factor * phaseAt(phase, k));
      store[target] = [{ re: angle.map(Math.cos), im: angle.map(Math.sin) }];
    },
    integrals: (phase) => (exponential, targets, polynomials, factor) => {
      const angle = numbers.map((k) => factor * phaseAt(phase, k));
      store[exponential] = [{ re: angle.map(Math.cos), im: angle.map(Math.sin) }];
      integralsOf(angle, polynomials).forEach((table, j) => (store[targets[j]] = [table]));
    },
    weightedSum(target, terms) {
      store[target] = sumOf(terms, false);
    },
    bothSums(tabled, weighted, terms) {
      [store[tabled], store[weighted]] = [sumOf(terms, true), sumOf(terms, false)];
    },
    addProduct(target, base, table, x, y) {
      store[target] = store[base].map((own, p) => {
        const sum = combination(1, store[x][p], 1, store[y][p]);
        return combination(1, own, 1, product(store[table][0], sum));
      });
    },
    combine(target, a, x, b, y) {
      store[target] = store[x].map((first, p) => combination(a, first, b, store[y][p]));
    },
    multiply(target, table, source) {
      store[target] = store[source].map((modes) => product(store[table][0], modes));
    },
    split(target, source, stages) {
      let values = store[source];
      for (const { table, weight } of stages) {
        if (table !== undefined) values = values.map((modes) => product(store[table][0], modes));
        if (weight !== 0) values = kick(values, weight);
      }
      store[target] = values;
    },
    nonlinearRate(target, source, { cubic, steepening, shift }) {
      const samples = store[source].map(samplesOf);
      const power = powerOf(samples);
      const isSteep = steepening !== 0 || shift !== 0;
      store[target] = samples.map((q, p) => {
        const slope = isSteep
          ? samplesOf(product({ re: zeros, im: numbers }, store[source][p]))
          : q;
        const factor = {
          re: zeros.map((_, n) => 2 * shift * (q.re[n] * slope.re[n] + q.im[n] * slope.im[n])),
          im: power.map((value) => cubic * value),
        };
        const steep = product({ re: power, im: zeros }, slope);
        return fft(combination(1 / size, product(factor, q), steepening / size, steep));
      });
    },
    norm: (source) => Math.sqrt(powerOf(store[source]).reduce((sum, power) => sum + power)),
    massBeyond: (source, from) =>
      powerOf(store[source]).reduce(
        (sum, power, k) => (Math.abs(numbers[k]) > from ? sum + Math.sqrt(power) : sum),
        0,
      ),
    extremes(source) {
      const power = powerOf(store[source].map(samplesOf));
      return {
        peak: Math.sqrt(power.reduce((largest, value) => Math.max(largest, value))),
        edge: Math.sqrt(Math.max(power[size - 1], power[0], power[1])),
      };
    },
  };
}

export const jsKernels: PropagationKernels = {
  onGrid: (size, _polarisations, work) => work(jsGrid(size)),
};
