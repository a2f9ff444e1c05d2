import { dd, type DoubleDouble } from '@nft/core/internal';

export function times<T>(count: number, make: (k: number) => T): T[] {
  const made: T[] = [];
  for (let k = 0; k < count; k++) made.push(make(k));
  return made;
}

export function dot(x: readonly number[], y: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < x.length; k++) sum += x[k] * y[k];
  return sum;
}

export function over(x: DoubleDouble, divisor: number): DoubleDouble {
  return dd.div(x, dd.from(divisor));
}
