/** The steps over which one eigenfunction lives, from left to right, and its values between their edges. */
import type { Mesh } from '../mesh.js';
import type { Side } from '../side.js';
import { attempt, type Fineness } from '../steps/attempt.js';
import type { Step } from '../steps/step.js';
import type { Launch } from '../terrain/boundary.js';
import { pointsWithin } from '../terrain/survey.js';

export interface Chain {
  mesh: Mesh;
  lambda: number;
  steps: Step[];
  /** One more than the steps. */
  edges: Float64Array;
  /** At each edge, about z/y of a typical solution. */
  impedances: Float64Array;
  /** Absent where the chain is cut off short of the end. */
  launches: [Launch | undefined, Launch | undefined];
}

/** (y, z) at each edge. */
export interface States {
  y: Float64Array;
  z: Float64Array;
}

/** How many factors e a function falls beyond the last place that is asked for, and before it underflows. */
const CUT = 40;
const UNDERFLOW = 1000;

/** A falling solution loses e^growth ulps within a step, so steps are divided down to this. */
export const MOST_GROWTH = 5;

export function chainOf(mesh: Mesh, lambda: number, wanted: readonly [number, number]): Chain {
  const { fineness, sides } = mesh.sidesFor(lambda);
  const [left, right] = sides.map((side, k) => {
    const { count, isCut } = reachOf(side, lambda, wanted[k]);
    const steps = side.stages.slice(0, count).map(({ step }) => step);
    return { steps, launch: isCut ? undefined : side.launch };
  });
  const steps = [...left.steps.reverse(), ...right.steps].flatMap((step) =>
    divided(step, lambda, { ...fineness, scans: false }),
  );
  const edges = Float64Array.from([steps[0].from, ...steps.map(({ to }) => to)]);
  const { coefficients, reachAt, centre } = mesh.terrain;
  const impedances = edges.map((_, k) => {
    const { from, to } =
      steps[k % steps.length === 0 && mesh.terrain.multiplier ? 0 : Math.min(k, steps.length - 1)];
    const x = (from + to) / 2;
    const p = 1 / coefficients.r.at(x);
    const reach = reachAt(x) < mesh.terrain.length ? reachAt(x) : reachAt(x) + Math.abs(x - centre);
    return (
      p / reach +
      Math.sqrt(p) * Math.sqrt(Math.abs(lambda * coefficients.w.at(x) - coefficients.q.at(x)))
    );
  });
  return { mesh, lambda, steps, edges, impedances, launches: [left.launch, right.launch] };
}

function reachOf(side: Side, lambda: number, wanted: number): { count: number; isCut: boolean } {
  let reach = side.reach(lambda, CUT);
  for (let fall = CUT; reach.isCut && fall < UNDERFLOW; fall += CUT) {
    const { step } = side.stages[reach.count - 1];
    const isPast = side.outwards > 0 ? step.to > wanted : step.from < wanted;
    if (step.growth(lambda) > UNDERFLOW) break;
    reach = side.reach(lambda, CUT, reach.count);
    if (isPast) break;
  }
  return reach;
}

/** The middle of a thick barrier stays one step, in which the function is 0. */
function divided(step: Step, lambda: number, fineness: Fineness): Step[] {
  const growth = step.growth(lambda);
  if (growth <= MOST_GROWTH) return [step];
  const { from, to } = step;
  const pieces = Math.ceil((1.5 * growth) / MOST_GROWTH);
  const kept = Math.ceil((1.5 * 800) / MOST_GROWTH);
  const marks = Array.from({ length: Math.min(pieces, 2 * kept + 1) + 1 }, (_, k) =>
    k <= kept || pieces <= 2 * kept + 1 ? k : pieces - (2 * kept + 1 - k),
  );
  const places = [
    ...new Set(marks.map((k) => (k === pieces ? to : from + (k / pieces) * (to - from)))),
  ];
  return places.slice(1).flatMap((end, k) => stepsOver(places[k], end, fineness));
}

function stepsOver(from: number, to: number, fineness: Fineness): Step[] {
  const { step } = attempt(fineness, from, to);
  if (step) return [step];
  const middle = (from + to) / 2;
  return [...stepsOver(from, middle, fineness), ...stepsOver(middle, to, fineness)];
}

export function isWall(step: Step, lambda: number): boolean {
  return step.growth(lambda) > 3 * MOST_GROWTH;
}

/** y and y′ at any places of the domain. */
export function valuesAt(
  { mesh, lambda, steps, edges, launches }: Chain,
  { y, z }: States,
  places: Float64Array,
): { y: Float64Array; derivative: Float64Array } {
  const result = {
    y: new Float64Array(places.length),
    derivative: new Float64Array(places.length),
  };
  const solutions = new Map<number, (x: number) => [number, number]>();
  const { r } = mesh.terrain.coefficients;
  const last = steps.length;
  places.forEach((x, j) => {
    if (x < edges[0] || x > edges[last]) {
      const [launch, k, inwards] = x < edges[0] ? [launches[0], 0, 1] : [launches[1], last, -1];
      if (!launch) return;
      const [y0, z0] = launch.state(lambda);
      const scale = y0 !== 0 ? y[k] / y0 : (inwards * z[k]) / z0;
      const [value, slope] = launch.outside(lambda, x);
      if (scale !== 0)
        [result.y[j], result.derivative[j]] = [scale * value, inwards * scale * slope];
      return;
    }
    const k = Math.min(last - 1, pointsWithin(edges, x, x)[1] - 1);
    const step = steps[k];
    if (isWall(step, lambda)) return;
    if (!solutions.has(k)) solutions.set(k, step.solution(lambda, y[k], z[k]));
    const [value, flux] =
      x === edges[k] ? [y[k], z[k]] : x === edges[last] ? [y[last], z[last]] : solutions.get(k)!(x);
    // p is read just inside the step, since it may jump at an edge.
    const inset = Math.min(
      3 * Number.EPSILON * Math.abs(x) + 1e-19 * (step.to - step.from),
      (step.to - step.from) / 2,
    );
    result.y[j] = value;
    result.derivative[j] = flux * r.at(Math.max(step.from + inset, Math.min(step.to - inset, x)));
  });
  return result;
}
