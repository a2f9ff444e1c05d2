/** Four Schrödinger problems between Dirichlet ends, and the error of a list of their eigenvalues. */

export interface EigenWork {
  name: string;
  q: (x: number) => number;
  domain: readonly [number, number];
  count: number;
  /** Whether q is even about the middle. */
  isSymmetric: boolean;
  /** The reference changes only by rounding when it has more sines than these. */
  sines: number;
}

export interface Indexed {
  index: number;
  value: number;
}

export const EIGEN_WORK: readonly EigenWork[] = [
  {
    name: 'mathieu',
    q: (x) => 2 * Math.cos(2 * x),
    domain: [0, Math.PI],
    count: 200,
    isSymmetric: true,
    sines: 220,
  },
  {
    name: 'coffey-evans',
    q: (x) => 900 * Math.sin(2 * x) ** 2 - 60 * Math.cos(2 * x),
    domain: [-Math.PI / 2, Math.PI / 2],
    count: 50,
    isSymmetric: true,
    sines: 110,
  },
  {
    name: 'woods-saxon',
    q(x) {
      const t = Math.exp((x - 7) / 0.6);
      return (-50 * (1 - (5 * t) / (3 * (1 + t)))) / (1 + t);
    },
    domain: [0, 15],
    count: 14,
    isSymmetric: false,
    sines: 200,
  },
  {
    name: 'quartic',
    q: (x) => x * x * (1 + x * x),
    domain: [-10, 10],
    count: 100,
    isSymmetric: true,
    sines: 320,
  },
];

/** The worst error over max(1, |λ|). Each index must be there once. */
export function eigenvalueError(found: readonly Indexed[], exact: readonly number[]): number {
  if (found.length !== exact.length) return Infinity;
  const errors = exact.map((value, n) => {
    const entry = found.find(({ index }) => index === n);
    return entry ? Math.abs(entry.value - value) / Math.max(1, Math.abs(value)) : Infinity;
  });
  return Math.max(...errors);
}

/**
 * The same for a peer that loses members of a cluster whatever its settings. One value in twenty
 * may be missing, and each of the others is compared with the nearest eigenvalue.
 */
export function lenientError(found: readonly Indexed[], exact: readonly number[]): number {
  if (found.length < 0.95 * exact.length) return Infinity;
  const errors = found.map(({ value }) =>
    Math.min(...exact.map((near) => Math.abs(value - near) / Math.max(1, Math.abs(near)))),
  );
  return Math.max(...errors);
}
