/**
 * An oracle for short Fourier series: Hill's matrix, whose eigenvalues are the main spectrum. With
 * v = Σ (aₙ, bₙ) e^{iωₙt}, and ωₙ = (n + ν)Ω for ν = 0 (Δ = 1) or ν = ½ (Δ = −1),
 *
 *     λaₙ = −ωₙaₙ − i Σ qₙ₋ₘ bₘ,   λbₙ = ωₙbₙ + i Σ rₙ₋ₘ aₘ.
 *
 * It shares no step with the solvers, which integrate in time and count roots.
 */
import { signalFromFunction, type Complex, type Sampling, type Signal } from '@nft/core';
import { add, cis, complex, complexArray, matrixSpectrum, mul, setAt } from '@nft/core/internal';
import type { ExpectedPoint } from './verdict.js';

/** The coefficients of e^{inΩt} for n from −N to N. */
export type Series = Complex[];

export function seriesSignal(series: Series, sampling: Sampling): Signal {
  const [start, end] = sampling.window;
  const q = (t: number): Complex =>
    series.reduce((sum, c, index) => {
      const n = index - (series.length - 1) / 2;
      return add(sum, mul(c, cis((2 * Math.PI * n * t) / (end - start))));
    }, complex(0));
  return signalFromFunction(q, sampling);
}

/** The real field u of which the series is q = −u_t/2. */
export function fieldSignal(series: Series, sampling: Sampling): Signal {
  const middle = (series.length - 1) / 2;
  const omega = (2 * Math.PI) / (sampling.window[1] - sampling.window[0]);
  const integral = series.map((c, index) =>
    index === middle ? complex(0) : mul(c, complex(0, 2 / ((index - middle) * omega))),
  );
  const { q, t0, dt } = seriesSignal(integral, sampling);
  const re = q.re.map((value, n) => value - 2 * series[middle].re * (t0 + n * dt));
  return { q: { re, im: new Float64Array(re.length) }, t0, dt };
}

/** The series of −κq*. */
export function partnerOf(series: Series, kappa: number): Series {
  return series.map(({ re, im }) => complex(-kappa * re, kappa * im)).reverse();
}

/** Harmonics from −`modes` to `modes` are kept. The eigenvalues are right well within their range. */
export function hillSpectrum(q: Series, r: Series, period: number, modes: number): ExpectedPoint[] {
  const half = 2 * modes + 1;
  const size = 2 * half;
  const term = (series: Series, n: number): Complex =>
    series[n + (series.length - 1) / 2] ?? complex(0);
  return [0, 0.5].flatMap((offset) => {
    const matrix = complexArray(size * size);
    for (let n = 0; n < half; n++) {
      const omega = (2 * Math.PI * (n - modes + offset)) / period;
      matrix.re[n * size + n] = -omega;
      matrix.re[(half + n) * (size + 1)] = omega;
      for (let m = 0; m < half; m++) {
        setAt(matrix, n * size + half + m, mul(complex(0, -1), term(q, n - m)));
        setAt(matrix, (half + n) * size + m, mul(complex(0, 1), term(r, n - m)));
      }
    }
    const discriminant = offset === 0 ? 1 : -1;
    return matrixSpectrum(matrix, size).values.map((lambda) => ({
      lambda,
      multiplicity: 1,
      discriminant,
    }));
  });
}
