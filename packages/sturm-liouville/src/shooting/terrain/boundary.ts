/** Where a shot starts at one end, and with what. */
import type { CheckedEnd } from '../../problem/problem.js';
import { place, refuse } from '../../problem/refuse.js';
import { FALLING } from './continuum.js';
import type { Shell } from './shells.js';

export interface Launch {
  x: number;
  /** y, z inwards, and ∫ w y² over what lies outside. */
  state(lambda: number): [number, number, number];
  /** y and y′ inwards, at the scale of `state`, at a place outside. */
  outside(lambda: number, x: number): [number, number];
}

export interface Boundary {
  /** For |λ| up to `bound`. Each level starts at another depth, so that their difference shows its error. */
  launch(bound: number, level: number): Launch;
  /** Whether the condition can hold a state of its own, so that no shot may start short of it. */
  isAttractive: boolean;
}

type Separated = Exclude<CheckedEnd, 'periodic' | 'antiperiodic'>;

/** What may be left out beside 1. */
const NEGLIGIBLE = 1e-17;

/** Outward distances are counted up to this many factors e, which stands for the end itself. */
const FURTHEST = 80;

/** (y, z inwards) that meets α y + β p y′ = 0. */
function stateOf(condition: Separated, outwards: number): [number, number] {
  const { y, py } = condition === 'natural' ? { y: 1, py: 0 } : condition;
  const size = Math.max(Math.abs(y), Math.abs(py)) * Math.sign(py || outwards * y);
  return [py / size + 0, (outwards * y) / size];
}

export function regularBoundary(condition: Separated, end: number, outwards: number): Boundary {
  const [y, z] = stateOf(condition, outwards);
  const launch: Launch = { x: end, state: () => [y, z, 0], outside: () => [0, 0] };
  return { launch: () => launch, isAttractive: y * z < 0 };
}

/** Odd and even levels take turns with two lists of shells, which stop at different places. */
export function singularBoundary(
  condition: Separated,
  end: number,
  outwards: number,
  [shells, others]: [Shell[], Shell[]],
): Boundary {
  const [y, z] = stateOf(condition, outwards);
  const last = shells[deepestShell(shells)];
  const pick = (depthOf: typeof friedrichsDepth, bound: number, level: number): Shell => {
    const own = level % 2 === 1 ? shells : others;
    return own[Math.min(depthOf(own, bound) + level, own.length - 1)];
  };
  const isIntegrable = Math.min(last.alpha, last.delta, last.gamma - last.alpha) > FALLING;
  if (y !== 0 && isIntegrable) {
    const launch = (bound: number, level: number): Launch =>
      integrated(pick(integrableDepth, bound, level), end, y, z);
    return { launch, isAttractive: y * z < 0 };
  }
  // The natural solution has p y′ → 0 if it falls faster than P grows.
  const hasNoFlux = Math.sqrt(last.nuSquared) > last.alpha / 2 + FALLING || last.alpha <= 0;
  if (y !== 0 && !(z === 0 && (hasNoFlux || !Number.isFinite(end)))) {
    refuse(
      `The end x = ${place(end)} is singular: 1/p, q or w is not integrable there, so y and p y′ cannot be prescribed. Use the condition natural.`,
    );
  }
  const launch = (bound: number, level: number): Launch =>
    friedrichs(pick(friedrichsDepth, bound, level), end);
  return { launch, isAttractive: false };
}

/** The last shell that tells more than its rounding. */
export function deepestShell(shells: Shell[]): number {
  const blurred = shells.findIndex(({ blur }, j) => j > 3 && blur > 1e-7);
  return blurred < 0 ? shells.length - 1 : blurred;
}

/** The first shell from which frozen coefficients do no harm, or else the one at which they do least. */
function friedrichsDepth(shells: Shell[], bound: number): number {
  const isActive = ({ m, nuSquared }: Shell): boolean => bound * Math.abs(m) > 0.1 || nuSquared < 0;
  const deepest = deepestShell(shells);
  let best = { j: shells.length - 1, error: Infinity };
  let damping = 1;
  const calm = shells.findLastIndex((shell, j) => j <= deepest && isActive(shell)) + 1;
  for (let j = calm; j < shells.length; j++) {
    const { m, change, noise, nuSquared } = shells[j];
    const own = (bound * m) ** 2 + change;
    if (isActive(shells[j])) continue;
    if (own * damping < NEGLIGIBLE || own < noise) return j;
    if (own * damping < best.error) best = { j, error: own * damping };
    // What is wrong in the start is the other solution, which dies away inwards.
    damping *= 4 ** -Math.sqrt(nuSquared);
  }
  return best.j;
}

/** The solution that is smallest at the end. One rule covers Frobenius, WKB and power-law decay. */
function friedrichs({ x, d, P, m, alpha, gamma, nuSquared }: Shell, end: number): Launch {
  const nu = Math.sqrt(Math.max(0, nuSquared));
  /** The logarithmic derivative outwards is `rate` + `fading`·e^{−γτ}; `response` is its derivative by λ. */
  const rates = (lambda: number): { rate: number; fading: number; response: number } => {
    if (gamma > FALLING && Math.abs(lambda * m) < 0.1) {
      const response = m / (gamma + 2 * nu);
      return { rate: -alpha / 2 - nu, fading: lambda * response, response };
    }
    const root = Math.sqrt(Math.max(0, nuSquared - lambda * m));
    return { rate: -alpha / 2 - root, fading: 0, response: root > 0 ? m / (2 * root) : 0 };
  };
  return {
    x,
    state(lambda: number): [number, number, number] {
      const { rate, fading, response } = rates(lambda);
      return [1, -P * (rate + fading), P * response];
    },
    outside(lambda: number, place: number): [number, number] {
      const { rate, fading } = rates(lambda);
      const [tau, distance] = outwardsOf(place, end, d);
      const faded = fading === 0 ? 0 : Math.exp(-gamma * tau);
      const y = Math.exp(rate * tau + (fading === 0 ? 0 : (fading * (1 - faded)) / gamma));
      return [y, (-y * (rate + fading * faded)) / distance];
    },
  };
}

function outwardsOf(place: number, end: number, d: number): [number, number] {
  if (!Number.isFinite(end)) return [Math.log(Math.abs(place) / d), Math.abs(place)];
  const distance = Math.max(Math.abs(place - end), d * Math.exp(-FURTHEST));
  return [Math.log(d / distance), distance];
}

/** ∫1/p, ∫q and ∫w over what lies outside a shell, each as a power law. */
function integralsOf({ P, c, m, alpha, gamma, delta }: Shell): [number, number, number] {
  return [1 / (P * alpha), (P * c) / delta, (P * m) / (gamma - alpha)];
}

function integrableDepth(shells: Shell[], bound: number): number {
  const [r0, q0, w0] = integralsOf(shells[Math.min(2, shells.length - 1)]).map(Math.abs);
  const errors = shells.map((shell, j) => {
    const [r, q, w] = integralsOf(shell).map(Math.abs);
    const share = r / r0 + (q + bound * w) / (q0 + bound * w0);
    const error = r * (q + bound * w) + share * (2 ** -j + shell.blur);
    return Number.isFinite(error) && shell.alpha > 0 ? error : Infinity;
  });
  const enough = errors.findIndex((error) => error < NEGLIGIBLE);
  return enough >= 0 ? enough : errors.indexOf(Math.min(...errors));
}

/** At an end where 1/p, q and w are all integrable, y and z have limits, and any condition can hold. */
function integrated(shell: Shell, end: number, y: number, z: number): Launch {
  const { x, d, P, alpha, gamma, delta } = shell;
  const [r, q, w] = integralsOf(shell);
  return {
    x,
    state: (lambda) => [y + z * r, z + y * (q - lambda * w), y * y * w],
    outside(lambda: number, place: number): [number, number] {
      const [tau, distance] = outwardsOf(place, end, d);
      const left = (power: number): number => (power === Infinity ? 0 : Math.exp(-power * tau));
      const flux = z + y * (q * left(delta) - lambda * w * left(gamma - alpha));
      return [y + z * r * left(alpha), (flux * left(alpha)) / (P * distance)];
    },
  };
}
