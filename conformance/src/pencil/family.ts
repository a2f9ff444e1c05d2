import { signalFromFunction, type Complex } from '@nft/core';
import { complex } from '@nft/core/internal';
import { parseExpression } from '@nft/expression';
import { forward } from '@nft/forward';
import { zakharovShabat, type Region } from '@nft/sturm-liouville';
import { copyOf } from '../copy.js';
import { checkSolver, type Check, type Family, type Fault } from '../runner.js';
import { PENCIL_CASES, PULSE_CASES, type PencilCase, type PulseCase } from './cases.js';
import { randomPencil, randomPulse, SHAPE_NAMES } from './random-problems.js';
import { faultsOf, type Expectation, type PencilSolver } from './verdict.js';

const TOLERANCE = 1e-10;

/** Of reference values in doubles, and of the closed forms of random problems. */
const ROUNDING = 3e-16;
const CLOSED_FORM_ROUNDING = 1e-14;

/** The reduction divides by the pulse, so decaying ones are cut where they have fallen to about 1e-5. */
const CUTS: Record<string, number> = { '4.11': 6, '4.12': 12 };

const SEEDS = 60;

/** Polynomial pencils. A solver is held to the cases, to random closed forms, and to the forward transform. */
export const pencilFamily: Family<PencilSolver> = { checks };

function checks(solver: PencilSolver): Check[] {
  checkSolver('A pencil solver', { order: null, solve: solver?.solve });
  const judge = (
    { problem, region, eigenvalues }: Omit<PencilCase, 'id'>,
    terms: Pick<Expectation, 'doubt' | 'isHard'>,
  ): Fault[] => {
    const answer = solver.solve(copyOf(problem), { region: copyOf(region), tolerance: TOLERANCE });
    return faultsOf(answer, { eigenvalues, tolerance: TOLERANCE, ...terms });
  };
  const beside = (
    q: (t: number) => Complex,
    half: number,
    samples: number,
    isHard: boolean,
  ): Fault[] => {
    const { doubt, ...own } = byForward(q, half, samples);
    return judge(own, { doubt, isHard });
  };
  const paper = ({ id, signal: { q, window, support }, eigenvalues }: PulseCase): Fault[] => {
    if (!support) return beside(parseExpression(q).complex, CUTS[id.split('-')[1]], 4096, true);
    const own = {
      problem: zakharovShabat({ q, window }),
      region: around(eigenvalues, 0),
      eigenvalues,
    };
    // The last digit of s moves eigenvalues that nearly meet.
    return judge(own, { doubt: 1e-13, isHard: id.endsWith('double') });
  };
  const seeds = Array.from({ length: SEEDS }, (_, n) => n + 1);
  return [
    ...PENCIL_CASES.map((own) => ({
      name: `case/${own.id}`,
      run: () => judge(own, { doubt: ROUNDING }),
    })),
    ...PULSE_CASES.map((own) => ({ name: `pulse/${own.id}`, run: () => paper(own) })),
    ...SHAPE_NAMES.flatMap((shape, k) =>
      seeds.map((seed) => ({
        name: `random/${shape}-${seed}`,
        run: () => judge(randomPencil(shape, 1000 * k + seed), { doubt: CLOSED_FORM_ROUNDING }),
      })),
    ),
    ...seeds.map((seed) => ({
      name: `random/pulse-${seed}`,
      run: () => beside(randomPulse(seed), 1, 512, false),
    })),
  ];
}

function around(eigenvalues: readonly Complex[], floor: number): Region {
  const reach = (part: 're' | 'im'): number =>
    1 + Math.max(0, ...eigenvalues.map((z) => Math.abs(z[part])));
  return { re: [-reach('re'), reach('re')], im: [floor, reach('im')] };
}

/** The pulse from −half to half as a pencil, with the bound states above Im λ = 0.05 that the transform finds. */
function byForward(
  q: (t: number) => Complex,
  half: number,
  samples: number,
): Omit<PencilCase, 'id'> & { doubt: number } {
  const floor = 0.05;
  const wider = half * (1 + 16 / samples);
  const signal = signalFromFunction((t) => (Math.abs(t) < half ? q(t) : complex(0)), {
    window: [-wider, wider],
    samples: samples + 16,
  });
  const { boundStates } = forward(signal, { only: 'discrete', tolerance: 1e-12 });
  const states = boundStates.filter(({ lambda }) => lambda.im > floor);
  const eigenvalues = states.flatMap(({ lambda, multiplicity }) =>
    new Array<Complex>(multiplicity).fill(lambda),
  );
  return {
    problem: zakharovShabat({ q, window: [-half, half] }),
    region: around(eigenvalues, floor),
    eigenvalues,
    doubt: Math.max(0, ...states.map(({ lambdaErrorEstimate }) => lambdaErrorEstimate)),
  };
}
