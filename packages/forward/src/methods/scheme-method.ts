/** Schemes as methods of `forward`: one sweep for each point, or the polynomial form for all at once. */
import { NftError, type Backend, type ComplexArray, type Kappa, type Signal } from '@nft/core';
import { abs, at, complexArray, rounded, setAt } from '@nft/core/internal';
import { cellsOf, coefficientsOf, freeRate } from './cells.js';
import type { ForwardMethod } from './method.js';
import { entriesOnAxis, expand } from './polynomial-form.js';
import type { Scheme, SchemeValue } from './scheme.js';
import { WAHLS } from './schemes/sources.js';
import { tabulate } from './step-table.js';
import type { TabulatedScheme } from './tabulated.js';

export interface Request {
  kappa: Kappa;
  backend?: Backend;
  /** Whether a′ is wanted. If not, it may hold anything. */
  derivative: boolean;
}

export interface SchemeMethod extends ForwardMethod {
  /** The values at point k, to be asked for by rising k. */
  values(signal: Signal, lambda: ComplexArray, request: Request): (k: number) => SchemeValue;
}

/** Nanoseconds, by the schemes' own `cost`: a few minutes. */
const MOST_WORK = 2e11;

/** Points that are swept together. */
const BATCH = 1024;

export function directMethod(scheme: Scheme): SchemeMethod {
  const { name, order, source } = scheme;
  return methodOf({ name, order, source, values: (...all) => swept(scheme, ...all) });
}

/** Off the real axis no FFT applies, so there the values come from the sweep. */
export function fastMethod(scheme: TabulatedScheme, about?: Partial<Scheme>): SchemeMethod {
  return methodOf({
    name: about?.name ?? `fast-${scheme.name}`,
    order: scheme.order,
    source: about?.source ?? `${scheme.name} in the product tree of ${WAHLS}, Algorithm 1`,
    values(signal, lambda, request) {
      if (lambda.im.some((y) => y !== 0)) return swept(scheme, signal, lambda, request);
      const cells = cellsOf(signal, request.kappa);
      const expansion = expand(tabulate(scheme.rule, cells), request.backend);
      const entries = entriesOnAxis(expansion, [0, 2], lambda.re, request.derivative);
      return (k) => {
        const [top, bottom] = entries(k);
        return coefficientsOf([top, bottom], freeRate(at(lambda, k), cells.dt), cells);
      };
    },
  });
}

function swept(
  scheme: Scheme,
  signal: Signal,
  lambda: ComplexArray,
  { kappa, backend }: Request,
): (k: number) => SchemeValue {
  const [samples, points] = [signal.q.re.length, lambda.re.length];
  if (samples * points * scheme.cost > MOST_WORK) {
    throw new NftError(
      'limit-exceeded',
      `The scheme ${scheme.name} would take too long: ${samples} samples times ${points} points is above its limit of ${rounded(MOST_WORK / scheme.cost)}. Ask for fewer points, or use the default or a fast method on the real axis.`,
    );
  }
  const discretisation = scheme.discretise(signal, kappa, backend);
  let first = 0;
  let batch: SchemeValue[] = [];
  return (k) => {
    if (k < first || k >= first + batch.length) {
      first = k;
      const length = Math.min(BATCH, points - k);
      batch = discretisation.at(Array.from({ length }, (_, j) => at(lambda, k + j)));
    }
    return batch[k - first];
  };
}

function methodOf(parts: Omit<SchemeMethod, 'scatter'>): SchemeMethod {
  return {
    ...parts,
    scatter(signal, xi, { kappa, backend }) {
      const lambda = { re: xi, im: new Float64Array(xi.length) };
      const valueAt = parts.values(signal, lambda, { kappa, backend, derivative: false });
      const [a, b] = [complexArray(xi.length), complexArray(xi.length)];
      xi.forEach((x, k) => {
        const value = valueAt(k);
        if (!Number.isFinite(abs(value.a) + abs(value.b))) {
          throw overflow(parts.name, `ξ = ${rounded(x, 6)}`, Math.abs(x) * signal.dt);
        }
        setAt(a, k, value.a);
        setAt(b, k, value.b);
      });
      return { a, b };
    },
  };
}

/** `reach` is |λ|·dt. */
export function overflow(name: string, where: string, reach: number): NftError {
  return new NftError(
    'limit-exceeded',
    `The method ${name} gives no finite a and b at ${where}, where the point times dt is ${rounded(reach)}: the scheme is unstable there, or the values are beyond a double. Ask for points nearer to 0, use more samples, or use the default method.`,
  );
}
