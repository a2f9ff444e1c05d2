/** Periodic signals whose spectra are known in closed form. */
import { signalFromFunction, type Complex, type Kappa, type Signal } from '@nft/core';
import { cis, complex, scale, sqrt } from '@nft/core/internal';
import type { SpectralBox } from '@nft/forward';
import { isInBox, type ExpectedPoint } from './verdict.js';

/** A·e^{iμt} with μℓ = 2π·turns + phase. */
export interface PlaneWave {
  amplitude: number;
  turns: number;
  phase: number;
  period: number;
  start: number;
  samples: number;
  kappa: Kappa;
}

function frequencyOf({ turns, phase, period }: PlaneWave): number {
  return (2 * Math.PI * turns + phase) / period;
}

export function planeWaveSignal(wave: PlaneWave): Signal {
  const { amplitude, start, period, samples } = wave;
  const q = (t: number): Complex => scale(cis(frequencyOf(wave) * t), amplitude);
  return signalFromFunction(q, { window: [start, start + period], samples });
}

/**
 * With k² = (λ + μ/2)² + κA², Δ = ±cos kℓ and M₁₂ is a multiple of sin(kℓ)/k. So k = 0 gives two simple
 * points, and each k = nπ/ℓ two double ones, which are also the auxiliary spectrum.
 */
export function planeWaveSpectrum(
  wave: PlaneWave,
  box: SpectralBox,
): { main: ExpectedPoint[]; auxiliary: Complex[] } {
  const { amplitude, period, kappa, turns } = wave;
  const centre = -frequencyOf(wave) / 2;
  const reach = Math.max(...box.re.map((x) => Math.abs(x - centre))) + amplitude;
  const main: ExpectedPoint[] = [];
  for (let n = 0; (n * Math.PI) / period <= reach; n++) {
    const k = (n * Math.PI) / period;
    const root = sqrt(
      complex(kappa === 1 ? (k - amplitude) * (k + amplitude) : k * k + amplitude ** 2),
    );
    for (const side of [-1, 1]) {
      const lambda = complex(centre + side * root.re, side * root.im);
      const discriminant = (n + turns) % 2 === 0 ? 1 : -1;
      if (isInBox(box, lambda)) main.push({ lambda, multiplicity: n === 0 ? 1 : 2, discriminant });
    }
  }
  const auxiliary = main
    .filter(({ multiplicity }) => multiplicity === 2)
    .map(({ lambda }) => lambda);
  return { main, auxiliary };
}

export type EllipticKind = 'dn' | 'cn' | 'sn';

/**
 * One period of dn t, k cn t or k sn t, from its Fourier series in the nome. Each has just four simple
 * points: ±i(1 ± k′)/2 and (±k′ ± ik)/2 for κ = 1, and ±(1 ± k)/2 for the last, with κ = −1.
 */
export function ellipticWave(
  kind: EllipticKind,
  nome: number,
  samples: number,
): { signal: Signal; kappa: Kappa; simple: Complex[] } {
  const sum = (term: (n: number) => number): number =>
    Array.from({ length: 80 }, (_, n) => term(79 - n)).reduce((total, value) => total + value);
  const theta2 = 2 * sum((n) => nome ** ((n + 0.5) ** 2));
  const theta3 = 2 * sum((n) => nome ** (n * n)) - 1;
  const theta4 = 2 * sum((n) => (-nome) ** (n * n)) - 1;
  const [k, complement] = [(theta2 / theta3) ** 2, (theta4 / theta3) ** 2];
  const rate = 1 / theta3 ** 2;
  const term = (t: number, n: number): number => {
    if (kind === 'dn')
      return n === 0 ? 1 / 4 : Math.cos(2 * n * rate * t) / (nome ** -n + nome ** n);
    const [angle, power] = [(2 * n + 1) * rate * t, nome ** (n + 0.5)];
    return kind === 'cn'
      ? Math.cos(angle) / (1 / power + power)
      : Math.sin(angle) / (1 / power - power);
  };
  const period = ((kind === 'dn' ? 1 : 2) * Math.PI) / rate;
  const signal = signalFromFunction((t) => 4 * rate * sum((n) => term(t, n)), {
    window: [0.3, 0.3 + period],
    samples,
  });
  const simple = [-1, 1].flatMap((a) =>
    [-1, 1].map((b) => {
      if (kind === 'cn') return complex((a * complement) / 2, (b * k) / 2);
      return kind === 'dn'
        ? complex(0, (a * (1 + b * complement)) / 2)
        : complex((a * (1 + b * k)) / 2);
    }),
  );
  return { signal, kappa: kind === 'sn' ? -1 : 1, simple };
}
