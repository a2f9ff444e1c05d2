/** Gauss–Legendre quadrature, fixed and adaptive. */

export interface Rule {
  nodes: number[];
  weights: number[];
}

/** The rule on [−1, 1], by Newton's method on the Legendre polynomial. */
export function gaussLegendre(count: number): Rule {
  const rule: Rule = { nodes: [], weights: [] };
  for (let j = 0; j < count; j++) {
    let x = -Math.cos((Math.PI * (j + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let [previous, value] = [1, x];
      for (let k = 2; k <= count; k++) {
        [previous, value] = [value, ((2 * k - 1) * x * value - (k - 1) * previous) / k];
      }
      slope = (count * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    rule.nodes.push(x);
    rule.weights.push(2 / ((1 - x * x) * slope * slope));
  }
  return rule;
}

export interface IntegralOptions {
  from: number;
  to: number;
  /** Equal pieces to start from: enough that no feature falls between the nodes. */
  pieces: number;
  /** The absolute error to aim at. */
  tolerance: number;
  /** Refinement stops after this many values of the integrand. */
  budget: number;
  /** Nodes in a piece. Default 8. */
  order?: number;
  /** Is shown the final nodes, a piece at a time, each with its weight times the integrand. */
  onPiece?: (nodes: Float64Array, terms: Float64Array) => void;
}

const DEEPEST = 40;

/**
 * Halves every piece whose two halves disagree with it. The integrand gets all the points of one
 * round in a single call, which suits integrands that are cheap only in bulk.
 */
export function integrate(
  integrand: (x: Float64Array) => Float64Array,
  { from, to, pieces, tolerance, budget, order = 8, onPiece }: IntegralOptions,
): { value: number; errorEstimate: number } {
  const { nodes, weights } = gaussLegendre(order);
  let spent = 0;
  let x: Float64Array = new Float64Array(0);
  let y = x;
  const integrals = (starts: number[], width: number): number[] => {
    x = new Float64Array(starts.length * order);
    for (let i = 0; i < x.length; i++) {
      x[i] = starts[Math.floor(i / order)] + (width * (nodes[i % order] + 1)) / 2;
    }
    y = integrand(x);
    spent += x.length;
    return starts.map((_, piece) => {
      let sum = 0;
      for (let j = 0; j < order; j++) sum += weights[j] * y[piece * order + j];
      return (sum * width) / 2;
    });
  };

  let width = (to - from) / pieces;
  let starts = Array.from({ length: pieces }, (_, i) => from + i * width);
  let wholes = integrals(starts, width);
  let value = 0;
  let errorEstimate = 0;
  for (let depth = 1; starts.length > 0; depth++) {
    width /= 2;
    const halfStarts = starts.flatMap((start) => [start, start + width]);
    const halves = integrals(halfStarts, width);
    const lastRound = depth === DEEPEST || spent >= budget;
    const open: number[] = [];
    wholes.forEach((whole, i) => {
      const sum = halves[2 * i] + halves[2 * i + 1];
      const error = Math.abs(sum - whole);
      // The allowance does not shrink with the piece, or a logarithmic peak would never pass.
      if (error > tolerance / pieces && !lastRound) {
        open.push(2 * i, 2 * i + 1);
      } else {
        value += sum;
        errorEstimate += error;
        if (!onPiece) return;
        const [own, values] = [x, y].map((all) => all.subarray(2 * i * order, 2 * (i + 1) * order));
        for (let j = 0; j < 2 * order; j++) values[j] *= (weights[j % order] * width) / 2;
        onPiece(own, values);
      }
    });
    starts = open.map((i) => halfStarts[i]);
    wholes = open.map((i) => halves[i]);
  }
  return { value, errorEstimate };
}
