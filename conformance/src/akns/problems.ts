/** The problems of the family: tables, hard cases, and random ones with closed forms. */
import type { Complex, Equation, Kappa, Sampling } from '@nft/core';
import { cis, complex, log, scale } from '@nft/core/internal';
import { parseExpression } from '@nft/expression';
import fc, { type Arbitrary } from 'fast-check';
import type { WarningRule } from '../forward/verdict.js';
import { between } from '../property.js';
import type { Form } from './form.js';
import { sechSquared, squareWell } from './kdv-forms.js';
import { breather, kink, ramp, realSech } from './reductions.js';
import { sechPair } from './sech-pair.js';
import tables from './tables.json' with { type: 'json' };

export interface Problem extends Sampling, WarningRule {
  equation: Equation;
  form: Form;
  kappa?: Kappa;
  /** By default the solver chooses. */
  xi?: readonly number[];
  /** Default 1e-8. */
  tolerance?: number;
}

function tabulated({ formula, window, continuous, boundStates }: (typeof tables)[number]): Problem {
  const logOf = ([re, im]: number[]): Complex => log(complex(re, im));
  const row = (xi: number): (typeof continuous)[number] =>
    continuous.find((each) => each.xi === xi)!;
  const form: Form = {
    q: parseExpression(formula).complex,
    logA: (xi) => logOf(row(xi).a),
    logB: (xi) => logOf(row(xi).b),
    boundStates: boundStates.map(({ lambda, multiplicity, norming, residue }) => ({
      lambda: complex(lambda[0], lambda[1]),
      multiplicity,
      logNorming: logOf(norming),
      logResidue: logOf(residue),
    })),
  };
  const xi = continuous.map((each) => each.xi);
  return {
    equation: 'kdv',
    form,
    window: [window[0], window[1]],
    samples: 512,
    xi,
    tolerance: 1e-10,
  };
}

const XI: readonly number[] = [-3, -0.7, 0.05, 0.4, 2];
const HUMP = { equation: 'kdv', window: [-20, 20], samples: 509 } as const;
const PULSE = { window: [-36, 36], samples: 601, xi: XI } as const;
const ROUND = { carrier: complex(0), width: 1, delay: 0 };

export const CASES: Record<string, Problem> = {
  ...Object.fromEntries(tables.map((table) => [table.id, tabulated(table)])),
  'kdv-default-grid': { ...HUMP, form: sechSquared(6) },
  'kdv-weak-hump': { ...HUMP, form: sechSquared(1e-4), xi: XI },
  'kdv-barely-bound': { ...HUMP, form: sechSquared(2.001), xi: XI },
  'kdv-barely-unbound': { ...HUMP, form: sechSquared(1.999), xi: XI },
  'kdv-deep': { ...HUMP, form: sechSquared(900), xi: XI },
  'kdv-high-barrier': { ...HUMP, form: sechSquared(-150), xi: XI },
  'kdv-far-off': {
    ...HUMP,
    window: [480, 520],
    form: sechSquared(4, 1, 500),
    xi: XI,
    must: ['out-of-range'],
  },
  'kdv-well': { equation: 'kdv', form: squareWell(9, -1, 2), window: [-2, 3], samples: 35 },
  'kdv-wall': {
    equation: 'kdv',
    form: squareWell(-4, 0, 1),
    window: [-1, 2],
    samples: 300,
    xi: XI,
  },
  'mkdv-sech': { ...PULSE, equation: 'mkdv', form: realSech(-2.2, 1, 1, 0.5) },
  'sine-gordon-kink': { ...PULSE, equation: 'sine-gordon', form: kink(-1, 1, 1, 0, 0) },
  'sine-gordon-breather': {
    ...PULSE,
    samples: 1201,
    equation: 'sine-gordon',
    form: breather(0.8, 0.5),
  },
  'sine-gordon-ramp': {
    equation: 'sine-gordon',
    form: ramp(Math.PI, 1, 0, 2),
    window: [-1, 3],
    samples: 64,
    xi: XI,
  },
  'sinh-gordon-kink': { ...PULSE, equation: 'sinh-gordon', form: kink(0.7, -1, 1, 1, 3) },
  'akns-unequal-halves': {
    ...PULSE,
    window: [-48, 48],
    samples: 801,
    equation: 'akns',
    form: sechPair({
      ...ROUND,
      alpha: complex(3, 0.5),
      beta: complex(0.8),
      carrier: complex(1, 0.3),
    }),
  },
  'akns-lopsided': {
    ...PULSE,
    equation: 'akns',
    form: sechPair({ ...ROUND, alpha: complex(200), beta: complex(0.01) }),
  },
  'akns-defocusing': {
    ...PULSE,
    equation: 'akns',
    form: sechPair({ ...ROUND, alpha: complex(4), beta: complex(-4) }),
  },
};

/** What all random problems vary. The window is `margin` widths longer at one end. */
const setting = fc.record({
  decades: between(-3, 3),
  shift: between(-6, 6),
  margin: between(0, 8),
  samples: fc.integer({ min: 700, max: 1300 }),
  digits: fc.integer({ min: 3, max: 11 }),
  points: fc.option(
    fc.array(
      between(-5, 5).filter((x) => x !== 0),
      { minLength: 1, maxLength: 6 },
    ),
  ),
});

export type Setting = typeof setting extends Arbitrary<infer T> ? T : never;

/** `build` takes the width and the delay. The pulse is negligible `reach` widths from its middle. */
function placed(
  { decades, shift, margin, samples, digits, points }: Setting,
  reach: number,
  build: (width: number, delay: number) => Pick<Problem, 'equation' | 'form' | 'kappa'>,
): Problem {
  const width = 10 ** decades;
  return {
    ...build(width, shift * width),
    window: [(shift - reach) * width, (shift + reach + margin) * width],
    samples,
    xi: points?.map((x) => x / width),
    tolerance: 10 ** -digits,
  };
}

/** Random inputs, and the problem that each stands for. */
export interface RandomKind {
  inputs: Arbitrary<{ setting: Setting; x: number; y: number; z: number }>;
  problemOf(input: { setting: Setting; x: number; y: number; z: number }): Problem;
}

const inputs = fc.record({ setting, x: between(-1, 1), y: between(-1, 1), z: between(-1, 1) });

export const RANDOM_KINDS: Record<string, RandomKind> = {
  'kdv-sech-squared': {
    inputs,
    problemOf: ({ setting: own, x, y }) =>
      placed(own, 20, (width, delay) => ({
        equation: 'kdv',
        form: sechSquared((x + 0.4001) * 10 ** (0.5 + 1.5 * y), width, delay),
      })),
  },
  'kdv-square-well': {
    inputs,
    problemOf: ({ setting: own, x, y, z }) => {
      const samples = Math.floor(own.samples / 10 ** (0.5 - z / 2));
      const cell = (4 + own.margin) / samples;
      const [first, last] = [3, Math.ceil((0.5 + 0.4 * y) * samples)].map(
        (n) => own.shift - 2 + n * cell,
      );
      return placed({ ...own, samples }, 2, (width) => ({
        equation: 'kdv',
        form: squareWell((20 * (x + 0.3001)) / width ** 2, first * width, last * width),
      }));
    },
  },
  'gordon-kink': {
    inputs,
    problemOf: ({ setting: own, x, y, z }) =>
      placed(own, 34, (width, delay) => ({
        equation: y < 0 ? 'sinh-gordon' : 'sine-gordon',
        form: kink(3 * x + 1e-4, y < 0 ? -1 : 1, width, delay, 2 * Math.PI * Math.round(2 * z)),
      })),
  },
  'akns-sech-pair': {
    inputs,
    problemOf: ({ setting: own, x, y, z }) =>
      placed(own, 44, (width, delay) => {
        const alpha = scale(cis(3 * y), 10 ** z * (1.6 + 1.5 * x));
        const beta = scale(cis(Math.PI * z ** 3 - 3 * y), 10 ** -z * (1.6 + 1.5 * x));
        return {
          equation: 'akns',
          form: sechPair({
            alpha,
            beta,
            carrier: complex(2 * y, 0.25 * Math.sin(9 * x)),
            width,
            delay,
          }),
        };
      }),
  },
};
