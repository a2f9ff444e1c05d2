/** Tries to make one step of a stretch, and chooses its kind. The thresholds are empirical. */
import type { Terrain } from '../terrain/terrain.js';
import { pointsWithin } from '../terrain/survey.js';
import { constantFit, fitOf, isConverging, isNoisy, jumpIn, missAt, type Fit } from './fit.js';
import { liouville, scaling, type Transformation } from './liouville.js';
import { LongStep, shapeOf } from './long-step.js';
import { chopped, POINTS, seriesOf, tailOf, termsAbove, type Series } from './series.js';
import { ShortStep } from './short-step.js';
import type { Step } from './step.js';

/** What is the same for all steps of one mesh. */
export interface Fineness {
  terrain: Terrain;
  /** The relative error allowed in the coefficients. */
  tau: number;
  /** The largest |λ| that the steps must serve. */
  bound: number;
  /** Whether fits are compared with the survey too. */
  scans: boolean;
}

export type Fits = Record<(typeof NAMES)[number], Fit>;

export interface Attempt {
  /** Absent if the stretch will not do. */
  step?: Step;
  fits: Fits;
  /** By what factor the next try may be longer. */
  stretch: number;
  jump?: number;
}

/** r stands for 1/p. */
const NAMES = ['r', 'q', 'w'] as const;

const EPS = Number.EPSILON;

/** The most by which p or w may vary over a Liouville step. */
const MOST_RATIO = 16;

/** The load that the next step aims at. */
const AIMED_LOAD = 0.92;

export function attempt(fineness: Fineness, from: number, to: number): Attempt {
  const { terrain, tau, bound } = fineness;
  const fitted = (name: keyof Fits): Fit => {
    const { at, constant } = terrain.coefficients[name];
    return constant === undefined ? fitOf(at, from, to) : constantFit(constant);
  };
  const fits = { r: fitted('r'), q: fitted('q'), w: fitted('w') };
  const { r, q, w } = fits;
  const h = (to - from) / 2;
  const reach = terrain.reachAt(from + h);
  const product = 4 * h * h * r.size * (q.size + bound * w.size);
  const isPlain = r.series.length === 1 && w.series.length === 1 && w.size > 0;
  const isShort = !isPlain && product <= 1;
  const isWeightless = !isPlain && bound * w.size * r.size * h * Math.max(h, reach) < 1e-18;
  const lightest = w.least > 0 ? w.least : Math.max(0, -w.most);
  if (h <= Math.max(4 * EPS * Math.abs(from), 1e-18 * reach)) {
    return { step: shortStep(fits, from, to, bound, Math.min(1, product)), fits, stretch: 4 };
  }

  // A short step has a small share in the eigenvalue, so its fits may be rougher.
  const ease = Math.max(1, reach / (64 * h));
  const relative = tau * Math.min(ease, 1e4);
  const force = tau / (r.size * h * Math.max(h, reach));
  const kinetic = 1 / (h * h * r.size * w.size);
  const { unit } = terrain;
  const inEnergy = tau * Math.min(unit * ease, Math.max(kinetic, q.size / w.size));
  const energy = Math.max(
    inEnergy,
    (EPS / 4) * Math.min(terrain.kinetic, (kinetic * h) / Math.max(h, reach)),
  );
  const isLong = !isShort && !isWeightless;
  const allowed = {
    r: relative * r.least,
    q: isLong ? energy * lightest : force / 8,
    w: isLong ? relative * lightest : relative * w.size + force / (8 * bound),
  };
  let degree = 0;
  for (const name of NAMES) {
    const failure = check(fineness, name, fits[name], allowed[name], from, to);
    if (failure) return { fits, stretch: 0.5, ...failure };
    degree = Math.max(degree, termsAbove(fits[name].series, allowed[name] + fits[name].noise));
  }
  const smooth = degree <= 7 ? 4 : degree <= 11 ? 2 : degree <= 14 ? 1.3 : 1;
  if (isShort) return { step: shortStep(fits, from, to, bound, product), fits, stretch: smooth };
  const isSteep = r.most > MOST_RATIO * r.least || (isLong && w.size > MOST_RATIO * lightest);
  if (isSteep) return { fits, stretch: 0.5 };

  const form = isPlain
    ? plainForm(fits, h, energy)
    : generalForm(fits, h, isLong, relative, energy);
  if (!form) return { fits, stretch: 0.5 };
  const { transformation, noise } = form;
  const shape = shapeOf(form.potential, form.values, transformation.half);
  const stretch = Math.min(smooth, Math.cbrt(AIMED_LOAD / shape.load));
  if (!(shape.load <= 1)) return { fits, stretch: Math.max(1 / 16, Math.min(0.9, stretch || 0)) };
  const weight = isLong ? Math.sign(w.least) : 0;
  const relativeNoise = isLong ? r.noise / r.least + w.noise / lightest : 0;
  const { kernels } = terrain;
  const step = new LongStep({
    from,
    to,
    shape,
    transformation,
    weight,
    noise,
    relativeNoise,
    kernels,
  });
  return { step, fits, stretch };
}

/** Why a fit will not do, if it will not. Noise that cannot be fitted is accepted, and counted. */
function check(
  { terrain, scans }: Fineness,
  name: keyof Fits,
  fit: Fit,
  allowed: number,
  from: number,
  to: number,
): { jump?: number } | undefined {
  const { at, constant } = terrain.coefficients[name];
  if (constant !== undefined) return undefined;
  if (!(fit.size < Infinity) || (name === 'r' && fit.least <= 0)) terrain.refuseWithin(from, to);
  if (fit.miss > allowed + 4 * fit.noise) {
    const scale = name === 'q' ? terrain.forceScale : 0;
    if (isConverging(fit)) return {};
    if (!isNoisy(at, fit, from, to, scale)) return { jump: jumpIn(at, fit, from, to) };
    fit.noise = 4 * fit.miss;
  }
  if (!scans) return undefined;
  const { survey } = terrain;
  const [first, end] = pointsWithin(survey.x, from, to);
  const miss = missAt(fit, from, to, { x: survey.x, values: survey[name], first, end });
  return miss > allowed + 4 * fit.noise ? {} : undefined;
}

function shortStep(
  { r, q, w }: Fits,
  from: number,
  to: number,
  bound: number,
  product: number,
): Step {
  const values = { r: r.values, q: q.values, w: w.values };
  const noise = { r: r.noise, q: q.noise, w: w.noise };
  return new ShortStep({ from, to, values, noise, bound, product });
}

/** A step in the form −u″ + V u = ±λ u. */
interface NormalForm {
  transformation: Transformation;
  potential: Series;
  values: number[];
  noise: number;
}

function plainForm({ r, q, w }: Fits, h: number, allowed: number): NormalForm {
  const [series, noise] = [
    chopped(q.series, Math.max((allowed * w.size) / 32, q.noise / 4)),
    q.noise,
  ];
  const over = (list: number[]): number[] =>
    w.size === 1 ? list : list.map((own) => own / w.size);
  return {
    transformation: scaling(h * Math.sqrt(w.size * r.size), Math.sqrt(Math.sqrt(w.size / r.size))),
    potential: over(series),
    values: over(q.values),
    noise: noise / w.size,
  };
}

/** Without weight, 1/p stands in for w. */
function generalForm(
  { r, q, w }: Fits,
  h: number,
  hasWeight: boolean,
  relative: number,
  energy: number,
): NormalForm | undefined {
  const weight = hasWeight ? w : r;
  const weights = weight.values.map(Math.abs);
  const lightest = Math.min(...weights);
  const [r0, w0] = [r.values[POINTS / 2], weights[POINTS / 2]];
  const L = seriesOf(weights.map((own, j) => Math.log((own / w0) * (r0 / r.values[j])) / 4));
  const J = seriesOf(weights.map((own, j) => Math.sqrt(own) * Math.sqrt(r.values[j])));
  const Q = seriesOf(weights.map((own, j) => q.values[j] / own));
  const blur = EPS + r.noise / r.least + weight.noise / lightest;
  const kinetic = 1 / (h * J[0]) ** 2;
  const noise = (q.noise + blur * q.size) / lightest + 4 * blur * kinetic;
  const allowed = (hasWeight ? energy : relative * kinetic) + 4 * noise;
  const isFitted = Math.max(tailOf(L), tailOf(J) / J[0]) <= relative + 4 * blur;
  if (!isFitted || tailOf(Q) > allowed) return undefined;
  const series = {
    L: chopped(L, blur / 4),
    J: chopped(J, (blur * J[0]) / 4),
    Q: chopped(Q, noise / 16),
  };
  const { transformation, potential: values } = liouville(
    series,
    h,
    Math.sqrt(Math.sqrt(w0) / Math.sqrt(r0)),
  );
  const potential = seriesOf(values);
  if (!(tailOf(potential) <= allowed + 16 * noise)) return undefined;
  // The noise of differentiating cancels at the edges. What stays is the rounding of that cancellation.
  const lasting = q.noise / lightest + blur * Math.abs(potential[0]) + 2 * EPS * kinetic;
  return { transformation, potential: chopped(potential, lasting / 4), values, noise: lasting };
}
