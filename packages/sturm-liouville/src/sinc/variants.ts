/** The sinc methods by name. */
import { adaptedCoefficients } from './adapted-map.js';
import { fittedMaps, stretch } from './choice.js';
import { sincMethod, type Setting, type Variant } from './collocation.js';
import {
  affine,
  ASINH_EXPONENTIAL,
  compose,
  EXPONENTIAL,
  LOGISTIC,
  sinh,
  SKEWED_SINH,
  SOFTPLUS,
  type ConformalMap,
} from './maps.js';
import { polesOf } from './poles.js';
import { Profile } from './profile.js';
import {
  asymptoticTraceStep,
  doubleDecay,
  eggertRule,
  lambertRule,
  lambertStep,
  singleDecay,
  symmetricRule,
  traceStep,
  type DoubleDecay,
} from './step-rules.js';

type Paper = ReturnType<Variant['paper']>;

const EGGERT =
  'Eggert, Jarratt and Lund, "Sinc Function Computation of the Eigenvalues of Sturm–Liouville Problems"';
const GAUDREAU = 'Gaudreau, "Sinc Collocation Methods for Solving Quantum Mechanical Problems"';

function profileOf({ equation, survey }: Setting, map: ConformalMap): Profile {
  return new Profile(equation, survey, map);
}

function requireShape({ equation, refuse }: Setting, shape: 'line' | 'half-line'): void {
  if (equation.shape === shape) return;
  const wanted = shape === 'line' ? 'the whole line' : 'a half line';
  refuse(`${wanted} for its domain, not ${equation.problem.domain.join(' to ')}`);
}

/** The rule (3.46), under the first of the maps that makes both ends decay double exponentially. */
function withLambertRule(setting: Setting, level: number, maps: ConformalMap[]): Paper {
  for (const profile of maps.map((map) => profileOf(setting, map))) {
    const [left, right] = [-1, 1].map((side) => doubleDecay(profile, level, side));
    if (left && right) return { profile, rule: lambertRule(left, right) };
  }
  return undefined;
}

/** The maps of the thesis's table 3.1: for exponential decay first, and then for algebraic. */
function thesisMaps({ equation }: Setting): ConformalMap[] {
  if (equation.shape === 'interval') return [compose(LOGISTIC, sinh(2))];
  const outer =
    equation.shape === 'line' ? [affine(0, 1), sinh()] : [ASINH_EXPONENTIAL, EXPONENTIAL];
  return outer.map((map) => compose(map, sinh()));
}

/** The slower decay of the two ends under sinh t, if the potential grows at both. */
function confinement(setting: Setting, level: number): DoubleDecay | undefined {
  const profile = profileOf(setting, sinh());
  const [left, right] = [-1, 1].map((side) => doubleDecay(profile, level, side));
  if (!left || !right) return undefined;
  const slower = (left.gamma - right.gamma || left.beta - right.beta) < 0 ? left : right;
  return slower.gamma > 1 ? slower : undefined;
}

/** The map (6.44), if q is a rational formula that grows. */
function adaptedMap(setting: Setting, level: number): ConformalMap | undefined {
  const { formula } = setting.equation.problem.q;
  const poles = formula === undefined ? undefined : polesOf(formula);
  const decay = poles && confinement(setting, level);
  if (!decay) return undefined;
  const [width, ...polynomial] = adaptedCoefficients(poles, Math.PI / (2 * decay.gamma));
  return sinh(width, polynomial);
}

function requireAdaptedMap(setting: Setting, level: number): ConformalMap {
  requireShape(setting, 'line');
  return (
    adaptedMap(setting, level) ??
    setting.refuse('q as a formula that is a rational function of x and grows at both ends')
  );
}

const automatic: Variant = {
  name: 'sinc',
  source: `${GAUDREAU}, chapters 3 to 7`,
  paper: (setting, level) => withLambertRule(setting, level, thesisMaps(setting)),
  candidates(setting, level) {
    const { equation, survey } = setting;
    const adapted = equation.shape === 'line' ? adaptedMap(setting, level) : undefined;
    const fitted = fittedMaps(equation, survey, level);
    return [...fitted, thesisMaps(setting)[0], ...(adapted ? [adapted] : [])];
  },
};

const lambert: Variant = {
  name: 'sinc-lambert',
  source: `${GAUDREAU}, (3.46) and (4.38)`,
  paper: (setting, level) => automatic.paper(setting, level),
};

function traceVariant(name: string, equation: string, isAsymptotic: boolean): Variant {
  return {
    name,
    source: `${GAUDREAU}, ${equation}`,
    paper(setting, level) {
      requireShape(setting, 'line');
      const decay =
        confinement(setting, level) ?? setting.refuse('q/w to grow like a power of x at both ends');
      const profile = profileOf(setting, sinh());
      const rule = symmetricRule((size) =>
        isAsymptotic ? asymptoticTraceStep(decay, size) : traceStep(profile, size),
      );
      return { profile, rule };
    },
  };
}

const adapted: Variant = {
  name: 'sinc-adapted',
  source: `${GAUDREAU}, (6.44) to (6.48)`,
  paper: (setting, level) => withLambertRule(setting, level, [requireAdaptedMap(setting, level)]),
  // The adapted map can lose to plain sinh t.
  candidates: (setting, level) => [requireAdaptedMap(setting, level), sinh()],
};

/** Chapter 7. Its table 7.2 follows from half the β of the right end, which `share` gives. */
function coulombicVariant(
  name: string,
  equation: string,
  inner: ConformalMap,
  share: number,
): Variant {
  const map = compose(SOFTPLUS, inner);
  return {
    name,
    source: `${GAUDREAU}, ${equation}`,
    paper(setting, level) {
      requireShape(setting, 'half-line');
      const profile = profileOf(setting, map);
      const decay = doubleDecay(profile, level, 1);
      if (!decay) return undefined;
      const ruling = { ...decay, beta: share * decay.beta };
      return { profile, rule: symmetricRule((size) => lambertStep(ruling, size)) };
    },
    candidates(setting, level) {
      requireShape(setting, 'half-line');
      const far = setting.survey.quantile(level, 0.98);
      // The scaling x = τy of (7.38).
      return [1, far, far / 3, far / 9].map((tau) => compose(affine(0, tau), map));
    },
  };
}

/** φ₁ on an interval. Elsewhere t or φ₃, unless the decay is algebraic, which needs sinh t or φ₂. */
function eggertMap(setting: Setting, level: number): ConformalMap {
  const { shape } = setting.equation;
  if (shape === 'interval') return LOGISTIC;
  const [usual, algebraic] =
    shape === 'line' ? [affine(0, 1), sinh()] : [ASINH_EXPONENTIAL, EXPONENTIAL];
  const profile = profileOf(setting, usual);
  return [-1, 1].every((side) => singleDecay(profile, level, side).rho > 0.1) ? usual : algebraic;
}

function withEggertRule(setting: Setting, level: number, map: ConformalMap): Paper {
  const profile = profileOf(setting, map);
  const rule = eggertRule(profile, level);
  return rule && { profile, rule };
}

const eggert: Variant = {
  name: 'sinc-eggert',
  source: `${EGGERT}, (2.21)`,
  paper: (setting, level) => withEggertRule(setting, level, eggertMap(setting, level)),
  candidates(setting, level) {
    const map = eggertMap(setting, level);
    if (setting.equation.shape === 'half-line') return [...new Set([map, EXPONENTIAL])];
    // Shifting and stretching t leaves the method as it is, and lets the profile see the eigenfunctions.
    return [compose(map, affine(...stretch(setting.survey, level, map)))];
  },
};

const eggertLog: Variant = {
  name: 'sinc-eggert-log',
  source: `${EGGERT}, φ₂ and (3.18)`,
  paper(setting, level) {
    requireShape(setting, 'half-line');
    return withEggertRule(setting, level, EXPONENTIAL);
  },
  candidates(setting) {
    requireShape(setting, 'half-line');
    return [EXPONENTIAL];
  },
};

export const sincMethods = [
  automatic,
  lambert,
  traceVariant('sinc-trace', '(4.44)', false),
  traceVariant('sinc-trace-asymptotic', '(4.49)', true),
  adapted,
  coulombicVariant('sinc-coulombic', '(7.35)', SKEWED_SINH, 0.5),
  coulombicVariant('sinc-coulombic-sinh', '(7.30)', sinh(), 1),
  eggert,
  eggertLog,
].map((variant) => sincMethod(variant, automatic));
