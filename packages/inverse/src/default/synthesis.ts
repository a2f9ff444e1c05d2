/** Runs the stages of the default method, for options that have been checked. */
import type { Warning } from '@nft/core';
import type { Engine } from '../engine.js';
import { readSpectrum, type Input, type Wishes } from '../input/read.js';
import type { TimeGrid } from '../methods/method.js';
import type { AnySpectrum } from '../prescribed.js';
import { contentOf, type Content } from './content.js';
import { chooseGrid } from './grid.js';
import { solve, type Solution } from './samples.js';
import { verdictOn, type Verdict } from './verdict.js';

export interface DefaultSynthesis {
  input: Input;
  content: Content;
  grid: TimeGrid;
  solution: Solution;
  verdict: Verdict;
  /** Those that do not depend on the error. */
  warnings: Warning[];
}

export function defaultSynthesis(
  spectrum: AnySpectrum,
  wishes: Wishes,
  engine: Engine,
): DefaultSynthesis {
  const input = readSpectrum(spectrum, wishes, engine.poly);
  const content = contentOf(input, wishes.tolerance, true, engine);
  const chosen = chooseGrid(content, wishes, input.grid, engine);
  const { grid } = chosen;
  const solution = chosen.solution ?? solve(content, grid, engine);
  const verdict = verdictOn(solution, content, input);
  const warnings = input.gap ? [input.gap, ...chosen.warnings] : chosen.warnings;
  const first = { input, content, grid, solution, verdict, warnings };
  const share = verdict.peak / content.peak;
  if (verdict.errorEstimate <= wishes.tolerance || !(share < 0.3) || input.gap) return first;

  // The samples are lower than the peak that the targets were set by, so set them again.
  const tolerance = Math.max(wishes.tolerance * share, 1e-16);
  const closerInput = readSpectrum(spectrum, { ...wishes, tolerance }, engine.poly);
  const closer = {
    ...contentOf(closerInput, tolerance, true, engine),
    tolerance: wishes.tolerance,
  };
  const second = solve(closer, grid, engine);
  const judged = verdictOn(second, closer, closerInput);
  return judged.errorEstimate < verdict.errorEstimate
    ? { ...first, content: closer, solution: second, verdict: judged }
    : first;
}
