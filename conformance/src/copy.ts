/** A solver works on a copy of its input, which must be the same afterwards. */

/** Unlike structuredClone, this lets functions through. */
export function copyOf<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Float64Array) return value.slice() as T;
  if (Array.isArray(value)) return value.map(copyOf) as T;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOf(part)])) as T;
}

export function isSame(x: unknown, y: unknown): boolean {
  if (typeof x !== 'object' || typeof y !== 'object' || !x || !y) return Object.is(x, y);
  const [parts, others] = [x, y].map((value): unknown[] => Object.values(value));
  return parts.length === others.length && parts.every((part, n) => isSame(part, others[n]));
}
