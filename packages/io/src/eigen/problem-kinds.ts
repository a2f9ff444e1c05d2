/** A reader for each kind of problem. */
import type { Field } from '../json/field.js';
import {
  allow,
  beamEndOf,
  coefficientOf,
  domainOf,
  endOf,
  numberOrFormula,
  pairOf,
  REMARKS,
} from './problem-fields.js';
import type {
  FormulaEnd,
  Place,
  ProblemFromFile,
  StoredFourthOrder,
  StoredPencil,
  StoredPencilEnd,
  StoredPulse,
  StoredRegion,
  StoredSturmLiouville,
} from './types.js';

const SHARED = ['kind', 'domain', 'left', 'right', 'breakpoints'];

const OWN_FIELDS: Record<StoredSturmLiouville['kind'], string[]> = {
  'sturm-liouville': [],
  'sturm-liouville-general': ['interfaces', 'boundary'],
  'sturm-liouville-matrix': [],
  'sturm-liouville-nonlinear': ['nonlinear', 'normalization', 'interfaces'],
};

function constantOf(field: Field): Place {
  return numberOrFormula(field, 'a number, or a string such as "1/3"');
}

function rowsOf<T>(field: Field, read: (entry: Field) => T): T[][] {
  return field.items().map((row) => row.items().map(read));
}

function formulaEndOf(field: Field): FormulaEnd {
  if (field.kind !== 'object') return endOf(field);
  allow(field, ['y', 'py']);
  return field.optional(['y', 'py'], constantOf);
}

export function secondOrderOf(
  problem: Field,
  kind: StoredSturmLiouville['kind'],
): StoredSturmLiouville {
  allow(problem, ['p', 'q', 'w', ...OWN_FIELDS[kind], ...SHARED], REMARKS);
  return {
    kind,
    ...problem.optional(['p', 'w'], coefficientOf),
    ...problem.optional(['q'], (q) =>
      kind === 'sturm-liouville-matrix' ? rowsOf(q, coefficientOf) : coefficientOf(q),
    ),
    ...domainOf(problem),
    ...problem.optional(['left', 'right'], formulaEndOf),
    ...problem.optional(['interfaces'], (list) =>
      list.items().map((entry) => {
        allow(entry, ['at', 'matrix']);
        return { at: constantOf(entry.get('at')), matrix: rowsOf(entry.get('matrix'), constantOf) };
      }),
    ),
    ...problem.optional(['boundary'], (rows) => rowsOf(rows, constantOf)),
    ...problem.optional(['nonlinear'], (term) =>
      String(numberOrFormula(term, 'a formula in y and x')),
    ),
    ...problem.optional(['normalization'], (size) => {
      allow(size, ['slope', 'integral']);
      return size.optional(['slope', 'integral'], constantOf);
    }),
  };
}

export function fourthOrderOf(problem: Field): StoredFourthOrder {
  allow(problem, ['p2', 'p1', 'p0', 'w', ...SHARED], REMARKS);
  return {
    kind: 'fourth-order',
    ...problem.optional(['p2', 'p1', 'p0', 'w'], coefficientOf),
    ...domainOf(problem),
    left: beamEndOf(problem.get('left')),
    right: beamEndOf(problem.get('right')),
  };
}

function pencilEndOf(field: Field): StoredPencilEnd {
  if (field.kind !== 'object') return field.oneOf(['dirichlet', 'neumann']);
  allow(field, ['y', 'py']);
  return field.optional(['y', 'py'], (factor) =>
    factor.kind === 'array' ? factor.items().map(constantOf) : constantOf(factor),
  );
}

export function pencilOf(problem: Field): StoredPencil {
  allow(problem, ['p', 'q', 'w', 'drift', ...SHARED], REMARKS);
  const w = problem.get('w');
  if (w.kind !== 'array') w.refuse('a list of the coefficients of λ, λ² and so on');
  return {
    kind: 'pencil',
    ...problem.optional(['p', 'q', 'drift'], coefficientOf),
    w: w.items().map(coefficientOf),
    ...domainOf(problem),
    ...problem.optional(['left', 'right'], pencilEndOf),
  };
}

export function pulseOf(signal: Field): StoredPulse {
  allow(signal, ['q', 'window', 'kappa', 'support', 'kind'], [...REMARKS, 'samples']);
  return {
    kind: 'nft',
    q: String(numberOrFormula(signal.get('q'), 'a formula in t')),
    window: pairOf(signal.get('window'), 'its two ends, such as [-16, 16]', constantOf),
    ...signal.optional(['kappa'], (kappa) => kappa.oneOf([1, -1])),
    ...signal.optional(['support'], (support) => support.oneOf(['window'])),
  };
}

export function regionOf(region: Field): StoredRegion {
  allow(region, ['re', 'im'], REMARKS);
  const end = (field: Field): number => {
    const value = field.kind === 'string' ? Number(field.text().trim() || NaN) : field.number();
    return Number.isFinite(value) ? value : field.refuse('a finite number');
  };
  const side = (axis: string): [number, number] =>
    pairOf(region.get(axis), 'two numbers, [from, to]', end);
  return { re: side('re'), im: side('im') };
}

export function baseOf(base: Field): ProblemFromFile['base'] {
  if (base.kind !== 'object') base.refuse('a step function, { "points", "values" }');
  allow(base, ['points', 'values'], REMARKS);
  const { points = [] } = base.optional(['points'], (list) => list.items().map(constantOf));
  return { points, values: base.get('values').items().map(constantOf) };
}
