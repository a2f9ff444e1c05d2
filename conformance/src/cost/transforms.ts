/** The studies of the forward, periodic and inverse transforms. */
import { signalFromFunction, type Complex } from '@nft/core';
import { checkPoints, cis, complex, scale } from '@nft/core/internal';
import {
  boundStateFinders,
  forwardMethods,
  manakovMethods,
  periodicMethods,
  type BoundStateFinder,
  type ForwardMethod,
  type ManakovMethod,
  type PeriodicMethod,
} from '@nft/forward';
import { inverse, inverseMethods, type InverseMethod, type Synthesis } from '@nft/inverse';
import { sechSpectrum } from '../inverse/sech-spectrum.js';
import { chirpedSech, type ChirpedSechOptions } from '../signals/chirped-sech.js';
import { mixedError, setDistance, signalError } from './errors.js';
import type { CostStudy } from './study.js';

const SAMPLES = { unit: 'samples', from: 32, to: 2 ** 18 };

export const forwardStudy: CostStudy<ForwardMethod> = {
  family: 'forward',
  problem:
    'The problem: a and b of 2.7 sech t on [−28, 28], at 256 values of ξ in [−4, 4], against the closed form. Only the method is timed, without the comparison by which `forward` judges it.',
  methods: forwardMethods,
  sizes: SAMPLES,
  error(method, { size, tolerance }, timed) {
    const form = chirpedSech({ amplitude: 2.7 });
    const signal = signalFromFunction(form.q, { window: [-28, 28], samples: size });
    const xi = checkPoints({ from: -4, to: 4, count: 256 });
    const { a, b } = timed(() => method.scatter(signal, xi, { kappa: 1, tolerance }));
    return Math.max(
      mixedError(a, (k) => form.a(xi[k])),
      mixedError(b, (k) => form.b(xi[k])),
    );
  },
};

export const finderStudy: CostStudy<BoundStateFinder> = {
  family: 'finders',
  problem:
    'The problem: the three eigenvalues of 2.7 sech t on [−28, 28]. The error is the greatest distance between the two sets. Only the finder is timed.',
  methods: boundStateFinders,
  sizes: SAMPLES,
  error(finder, { size, tolerance }, timed) {
    const form = chirpedSech({ amplitude: 2.7 });
    const signal = signalFromFunction(form.q, { window: [-28, 28], samples: size });
    const found = timed(() => finder.find(signal, { tolerance }));
    const lambdaOf = ({ lambda }: { lambda: Complex }): Complex => lambda;
    return setDistance(found.map(lambdaOf), form.boundStates.map(lambdaOf));
  },
};

export const manakovStudy: CostStudy<ManakovMethod> = {
  family: 'manakov',
  problem:
    'The problem: a and b of (0.6, 0.8)·2.7 sech t on [−28, 28], at 256 values of ξ in [−4, 4], against the closed form. Only the method is timed.',
  methods: manakovMethods,
  sizes: SAMPLES,
  error(method, { size, tolerance }, timed) {
    const form = chirpedSech({ amplitude: 2.7 });
    const shares = [0.6, 0.8];
    const [first, second] = shares.map((share) =>
      signalFromFunction((t) => scale(form.q(t), share), { window: [-28, 28], samples: size }),
    );
    const xi = checkPoints({ from: -4, to: 4, count: 256 });
    const signal = { ...first, q2: second.q };
    const { a, b } = timed(() => method.scatter(signal, xi, { kappa: 1, tolerance }));
    return Math.max(
      mixedError(a, (k) => form.a(xi[k])),
      ...shares.map((share, j) => mixedError(b[j], (k) => scale(form.b(xi[k]), share))),
    );
  },
};

export const periodicStudy: CostStudy<PeriodicMethod> = {
  family: 'periodic',
  problem:
    'The problem: the band edges −3 and 0 of 1.5 e^{3it} with κ = −1 and period 2π, in the box [−3.04, 0.04] × [−0.5, 0.5]. The error is the greatest distance between the two sets. Only the method is timed, with all the spectra that it gives.',
  methods: periodicMethods,
  sizes: SAMPLES,
  error(method, { size, tolerance }, timed) {
    const window = [0, 2 * Math.PI] as const;
    const signal = signalFromFunction((t) => scale(cis(3 * t), 1.5), { window, samples: size });
    const box = { re: [-3.04, 0.04], im: [-0.5, 0.5] } as const;
    const { main } = timed(() => method.locate(signal, { kappa: -1, box, tolerance }));
    const inside = main.filter(
      ({ re, im }) => re > box.re[0] && re < box.re[1] && Math.abs(im) < 0.5,
    );
    return setDistance(inside, [complex(-3), complex(0)]);
  },
};

function synthesisStudy(
  family: string,
  problem: string,
  pulse: ChirpedSechOptions,
  content: 'radiation' | 'solitons',
): CostStudy<InverseMethod> {
  return {
    family,
    problem: `${problem} The error is that of the worst sample, over the peak. Of a named method only its own synthesis is timed.`,
    methods: inverseMethods.filter(({ takes }) => takes === content || takes === 'both'),
    sizes: { ...SAMPLES, to: 2 ** 16 },
    error(method, { size, tolerance }, timed) {
      const spectrum = sechSpectrum(pulse, content === 'solitons' ? 'solitons' : 'b');
      const sampling = { window: [-28, 28], samples: size } as const;
      const solve = (chosen: InverseMethod): Synthesis =>
        inverse(spectrum, { ...sampling, tolerance, method: chosen });
      const { q } =
        method === inverseMethods[0]
          ? timed(() => solve(method))
          : solve({ ...method, synthesise: (...all) => timed(() => method.synthesise(...all)) });
      return signalError(q, signalFromFunction(chirpedSech(pulse).q, sampling).q);
    },
  };
}

export const inverseStudy: CostStudy<InverseMethod> = synthesisStudy(
  'inverse',
  'The problem: 0.7 sech(t)^{1+1.5i} on [−28, 28], which is focusing and has no solitons, from its b.',
  { amplitude: 0.7, chirp: 1.5 },
  'radiation',
);

export const solitonStudy: CostStudy<InverseMethod> = synthesisStudy(
  'inverse-solitons',
  'The problem: 3 sech t on [−28, 28], from its three bound states.',
  { amplitude: 3 },
  'solitons',
);
