import { complexArray, type UniformGrid } from '@nft/core';
import { setAt } from '@nft/core/internal';
import type { PrescribedSpectrum } from '@nft/inverse';
import { gridPoints } from '../forward/case-problem.js';
import type { Check, Fault } from '../runner.js';
import { expectedOf, fromWritten, spectrumOf } from './case-problem.js';
import { INVERSE_CASES, UNREALISABLE_CASES, type InverseCase } from './case.js';
import type { ExactSpectrum } from './problem.js';
import { accepts, ask, contentOf, type InverseSolver } from './solver.js';
import { answerFaults } from './verdict.js';

/** One check for each case that the solver takes. */
export function caseChecks(solver: InverseSolver): Check[] {
  const applies = (data: InverseCase): boolean =>
    !(data.meetOrWarn && solver.silent) && accepts(solver, contentOf(spectrumOf(data)));
  return INVERSE_CASES.filter(applies).map((data) => ({
    name: `case/${data.id}`,
    run: () => caseFaults(solver, data),
  }));
}

function caseFaults(solver: InverseSolver, data: InverseCase): Fault[] {
  const { window, samples, tolerance = 1e-8, xi } = data;
  const spectrum = xi ? tabulated(spectrumOf(data), xi) : spectrumOf(data);
  const answer = ask(solver, spectrum, { window, samples, tolerance });
  return answerFaults(answer, expectedOf(data), tolerance, data);
}

function tabulated(spectrum: ExactSpectrum, grid: UniformGrid): PrescribedSpectrum {
  const { kappa, boundStates } = spectrum;
  const name = spectrum.b ? 'b' : 'reflection';
  const valueAt = spectrum[name];
  const xi = gridPoints(grid);
  const values = complexArray(xi.length);
  if (valueAt) xi.forEach((x, n) => setAt(values, n, valueAt(x)));
  return { kappa, xi, [name]: values, boundStates };
}

/** Data that no signal has must throw an error with the code `invalid-spectrum`. */
export function refusalChecks(solver: InverseSolver): Check[] {
  if (solver.silent) return [];
  return UNREALISABLE_CASES.flatMap(({ id, about, kappa, spectrum: written }) => {
    const spectrum = fromWritten(written, kappa);
    if (!accepts(solver, contentOf(spectrum)) || (spectrum.b && solver.order !== null)) return [];
    const run = (): Fault[] => {
      try {
        solver.solve(spectrum, { window: [-16, 16], samples: 256, tolerance: 1e-8 });
      } catch (error) {
        if ((error as { code?: string })?.code === 'invalid-spectrum') return [];
        throw error;
      }
      return [{ kind: 'missing-refusal', message: `The data was not refused. ${about}` }];
    };
    return [{ name: `refusal/${id}`, run }];
  });
}
