/** Minimises a smooth function by limited-memory BFGS: Nocedal's two-loop recursion, with backtracking. */

export type Objective = (x: Float64Array) => { value: number; gradient: Float64Array };

const MEMORY = 8;
const MOST_HALVINGS = 12;

/** The search ends when `MEMORY` steps together have gained less than this share. */
const STALLED = 2e-3;

function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

function plus(x: Float64Array, factor: number, y: Float64Array): Float64Array {
  const sum = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) sum[i] = x[i] + factor * y[i];
  return sum;
}

/** For a function that is never below 0, which sizes the first step. `steps` bounds its calls. */
export function descend(objective: Objective, start: Float64Array, steps: number): Float64Array {
  let [x, here] = [start, objective(start)];
  const history: { s: Float64Array; y: Float64Array; value: number }[] = [];
  for (let calls = 1; calls < steps; calls++) {
    const direction = newtonStep(here, history);
    const slope = dot(direction, here.gradient);
    let [length, next] = [1, plus(x, -1, direction)];
    let there = objective(next);
    while (!(there.value < here.value - 1e-4 * length * slope)) {
      if ((length /= 2) < 2 ** -MOST_HALVINGS) return x;
      calls++;
      there = objective((next = plus(x, -length, direction)));
    }
    const [s, y] = [plus(next, -1, x), plus(there.gradient, -1, here.gradient)];
    if (dot(s, y) > 0) history.push({ s, y, value: here.value });
    [x, here] = [next, there];
    if (history.length > MEMORY && here.value > (1 - STALLED) * history[0].value) break;
    if (history.length > MEMORY) history.shift();
  }
  return x;
}

function newtonStep(
  { value, gradient }: ReturnType<Objective>,
  history: readonly { s: Float64Array; y: Float64Array }[],
): Float64Array {
  let direction = gradient;
  const shares: number[] = [];
  for (const { s, y } of history.toReversed()) {
    shares.unshift(dot(s, direction) / dot(s, y));
    direction = plus(direction, -shares[0], y);
  }
  const last = history.at(-1);
  const unit = last ? dot(last.s, last.y) / dot(last.y, last.y) : value / dot(gradient, gradient);
  direction = direction.map((x) => x * unit);
  history.forEach(({ s, y }, k) => {
    direction = plus(direction, shares[k] - dot(y, direction) / dot(s, y), s);
  });
  return direction;
}
