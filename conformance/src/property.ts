import fc, { type Arbitrary } from 'fast-check';
import { faultFrom, type Fault } from './runner.js';

/** Uniform numbers with three decimals, so that a counterexample can be read and typed. */
export function between(low: number, high: number): Arbitrary<number> {
  const thousandths = { min: Math.round(1000 * low), max: Math.round(1000 * high) };
  return fc.noBias(fc.integer(thousandths)).map((n) => n / 1000);
}

/**
 * The faults at the first of `runs` seeded inputs that has any. An input for which `faultsAt` gives
 * null decides nothing and is replaced. Inputs are not shrunk, since every try costs a solution.
 */
export function forAll<Input>(
  inputs: Arbitrary<Input>,
  runs: number,
  faultsAt: (input: Input) => Fault[] | null,
): Fault[] {
  let found: Fault[] = [];
  const property = fc.property(inputs, (input) => {
    const faults = faultsAt(input);
    fc.pre(faults !== null);
    found = faults;
    return faults.length === 0;
  });
  const details = fc.check(property, {
    seed: 1,
    numRuns: runs,
    endOnFailure: true,
    maxSkipsPerRun: 4,
  });
  if (!details.failed) return [];
  if (details.counterexample === null) {
    return [{ kind: 'wrong-value', message: 'Too few results were good enough to be judged.' }];
  }
  if (found.length === 0) found = [faultFrom(details.errorInstance)];
  const input = JSON.stringify(details.counterexample[0]);
  return found.map(({ kind, message }) => ({ kind, message: `${message} Input: ${input}` }));
}
