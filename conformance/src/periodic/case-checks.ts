/** The tabulated cases of `cases/`, in which a complex number is [re, im]. */
import { signalFromFunction, type Complex, type Kappa } from '@nft/core';
import { abs, at, complex, distance } from '@nft/core/internal';
import { parseExpression } from '@nft/expression';
import type { SpectralBox } from '@nft/forward';
import type { Pair } from '../forward/case.js';
import { accuracyFaults, ROUNDING, type WarningRule } from '../forward/verdict.js';
import type { Check, Fault } from '../runner.js';
import literature from './cases/literature.json' with { type: 'json' };
import { ask, type PeriodicAnswer, type PeriodicSolver } from './solver.js';
import { answerFaults } from './verdict.js';

interface PeriodicCase extends WarningRule {
  id: string;
  q: string;
  window: [number, number];
  samples: number;
  kappa: Kappa;
  box: SpectralBox;
  main: { lambda: Pair; multiplicity: number; delta: number }[];
  auxiliary?: Pair[];
  rho?: number[];
  xi?: number[];
  monodromy: { lambda: Pair; delta: Pair; matrix: Pair[] }[];
}

const TOLERANCE = 1e-9;

const fromPair = ([re, im]: Pair): Complex => complex(re, im);

export function caseChecks(solver: PeriodicSolver): Check[] {
  return (literature as unknown as PeriodicCase[])
    .filter(({ kappa }) => kappa === (solver.kappa ?? kappa))
    .map((data) => ({ name: `case/${data.id}`, run: () => caseFaults(solver, data) }));
}

function caseFaults(solver: PeriodicSolver, data: PeriodicCase): Fault[] {
  const { kappa, box, must, may } = data;
  const formula = parseExpression(data.q, { variable: 't' });
  const signal = signalFromFunction((t) => formula.complex(t), data);
  const lambda = data.monodromy.map((point) => fromPair(point.lambda));
  const question = { kappa, box, tolerance: TOLERANCE, lambda };
  const answer = ask(solver, signal, question);
  const expected = {
    main: data.main.map(({ lambda, multiplicity, delta }) => ({
      lambda: fromPair(lambda),
      multiplicity,
      discriminant: delta,
    })),
    auxiliary: data.auxiliary?.map(fromPair),
    rho: data.rho?.map((x) => complex(x)),
    xi: data.xi?.map((x) => complex(x)),
    ...{ must, may, uncertainty: ROUNDING / 10 },
  };
  return [...answerFaults(answer, expected, question), ...matrixFaults(answer, data)];
}

function matrixFaults({ monodromy }: PeriodicAnswer, data: PeriodicCase): Fault[] {
  if (!monodromy) return [];
  const deviations = data.monodromy.flatMap(({ lambda, delta, matrix }, n) => {
    const values = [delta, ...matrix].map(fromPair);
    const size = Math.max(1, ...values.map(abs));
    return (['discriminant', 'm11', 'm12', 'm21', 'm22'] as const).map((name, k) => ({
      what: `${name} at λ = [${lambda.join(', ')}]`,
      error: distance(at(monodromy[name], n), values[k]) / size,
      estimate: monodromy.errorEstimate,
    }));
  });
  return accuracyFaults({ deviations, faults: [] }, TOLERANCE, ROUNDING / 10);
}
