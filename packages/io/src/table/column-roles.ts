/** What the name of a column says about its content. The word lists are empirical. */
import type { Column } from './table.js';

/**
 * `counter` numbers the rows. `derived` is a quantity, such as power or phase, that would give a
 * wrong spectrum if it were taken for a part of the signal.
 */
export type Role = 'time' | 'counter' | 'real' | 'imaginary' | 'derived';

/** Matched against the words of a name, joined by single spaces. The first match counts. */
const PATTERNS: readonly (readonly [Role, RegExp])[] = [
  ['imaginary', /\b(?:im|im(?:q|b|r|rho)|qim|qi|imag\w*|qimag|quadrature)\b/],
  ['real', /\b(?:re|re(?:q|b|r|rho)|qre|qr|real(?:teil|e|part|q)?|qreal|reel(?:le)?|in ?phase)\b/],
  ['derived', /\b(?:phase|phi|angle|arg|power|intensity|db|dbm)\b/],
  ['counter', /^(?:n|k|no|nr|id|idx|index|row|sequence|sample (?:no|number|index)|unnamed 0)$/],
  ['time', /^(?:t|tau|τ|times?|timestamp|datetime|epoch|zeit|temps|tiempo|seconds?)\b|\btime$/],
];

/** A name as it is compared: in lower case, and without accents or full-width letters. */
export function plainName(label: string): string {
  return label.normalize('NFKD').replace(/\p{M}/gu, '').trim().toLowerCase();
}

/** The same without what is in brackets, which is a unit or an argument: "time (s)", "q(t)". */
export function bareName(label: string): string {
  return plainName(label.split(/[([（]/)[0]);
}

/** "realPart" as "real Part". */
export function spacedName(label: string): string {
  return label.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
}

export function roleOfLabel(label: string): Role | undefined {
  const spaced = spacedName(label);
  const roleOfWords = (name: string): Role | undefined => {
    const words = name.match(/[\p{L}\d]+/gu)?.join(' ') ?? '';
    return PATTERNS.find(([, pattern]) => pattern.test(words))?.[0];
  };
  // Brackets may tell the part, as in "q (imag)", but "q(t)" is no time.
  const role = roleOfWords(bareName(spaced)) ?? roleOfWords(bareName(label));
  const inBrackets = roleOfWords(plainName(spaced));
  return role ?? (inBrackets === 'time' ? undefined : inBrackets);
}

/** The role of each column, where its names tell it. */
export function rolesOf(columns: Column[]): (Role | undefined)[] {
  const roles = columns.map(({ labels, variable, isComplex }) => {
    const role = labels.map(roleOfLabel).find(Boolean);
    // A complex variable is no mere part, whatever it is called.
    return variable && isComplex && role !== 'time' ? undefined : role;
  });
  // Q is the imaginary part only beside I. Alone it is the signal itself.
  const [i, q] = ['i', 'q'].map((name) =>
    columns.findIndex(({ labels }) => labels.some((label) => bareName(label) === name)),
  );
  if (i >= 0 && q >= 0 && !columns[q].isComplex) [roles[i], roles[q]] = ['real', 'imaginary'];
  // The index of a data frame has no name.
  const [first, second] = columns;
  if (
    !first.variable &&
    first.labels.length === 0 &&
    second?.labels.length > 0 &&
    countsRows(first)
  ) {
    roles[0] = 'counter';
  }
  return roles;
}

/** Whether a column starts as an axis does. The tail of a pulse rises too, but not along a line. */
export function risesEvenly({ preview }: Pick<Column, 'preview'>): boolean {
  const step = (preview[preview.length - 1] - preview[0]) / (preview.length - 1);
  const stray = Math.max(...preview.map((x, n) => Math.abs(x - preview[0] - n * step)));
  return preview.length > 2 && stray < step * Math.min(1, preview.length / 20);
}

/** The axis among columns whose names say nothing: the first. Named variables have no order, so it must show itself. */
export function firstAxis<C extends Column>(columns: C[]): C | undefined {
  const first = columns.at(0);
  if (!first?.variable || first.labels.length === 0) return first;
  const rising = columns.filter(risesEvenly);
  return rising.length === 1 ? rising[0] : undefined;
}

/** Whether a column starts 0, 1, 2 or 1, 2, 3. */
export function countsRows({ preview }: Pick<Column, 'preview'>): boolean {
  return (preview[0] === 0 || preview[0] === 1) && preview.every((x, n) => x === preview[0] + n);
}
