/** The constants of a bound state as a user gives them: a complex number or a pair, or logarithms. */
import type { Complex, Pair } from '@nft/core';
import { abs, complex, describe, exp, log, modulus } from '@nft/core/internal';
import { refuse } from '../input/source.js';

/** e^{log}, times a unit vector if the constant is a pair. */
export interface Constant {
  log: Complex;
  direction?: Pair<Complex>;
}

export function constantOf(value: unknown, field: string, index: number): Constant {
  const isLogarithm = field.startsWith('log');
  if (!Array.isArray(value)) {
    const z = finiteComplex(value, field, index);
    return { log: isLogarithm ? z : log(z) };
  }
  if (value.length !== 2) {
    refuse(
      `The ${field} of bound state ${index} has ${value.length} entries. Two polarisations need a pair, [{ re, im }, { re, im }].`,
    );
  }
  const [first, second] = [0, 1].map((i) =>
    isLogarithm && isLogOfZero(value[i])
      ? complex(-Infinity)
      : finiteComplex(value[i], `${field}[${i}]`, index),
  );
  if (!isLogarithm) return fromPair(first, second, 0);
  const shift = Math.max(first.re, second.re);
  if (shift === -Infinity) return fromPair(complex(0), complex(0), 0);
  const [x, y] = [first, second].map(({ re, im }) => exp(complex(re - shift, im)));
  return fromPair(x, y, shift);
}

function isLogOfZero(value: unknown): boolean {
  return (value as Complex | undefined)?.re === -Infinity;
}

/** (x, y) e^{shift}. */
function fromPair(x: Complex, y: Complex, shift: number): Constant {
  const size = modulus(abs(x), abs(y));
  const unit = (z: Complex): Complex => complex(z.re / size, z.im / size);
  return {
    log: complex(Math.log(size) + shift),
    direction: size === 0 ? [complex(1), complex(0)] : [unit(x), unit(y)],
  };
}

export function finiteComplex(value: unknown, field: string, index: number): Complex {
  const { re, im } = (value ?? {}) as Complex;
  if (Number.isFinite(re) && Number.isFinite(im)) return complex(re, im);
  const isPair = re !== undefined || im !== undefined;
  const given = isPair ? `{ re: ${describe(re)}, im: ${describe(im)} }` : describe(value);
  refuse(
    `The ${field} of bound state ${index} must be { re, im }, both finite numbers, not ${given}.`,
  );
}
