/** One line of the table, and how it is judged. */
import type { Measurement } from './search.js';

export type Verdict = 'goal met' | 'met' | 'goal missed' | 'MISSED' | 'not judged';

export interface Line {
  work: string;
  ours: string;
  beside: string;
  result: string;
  target: string;
  goal: string;
  verdict: Verdict;
  /** The winning settings and the errors found, shown below the table. */
  note?: string;
}

export interface Peer {
  name: string;
  /** Null if the peer is not installed. */
  measurement: Measurement | null;
}

export function verdict(target: boolean, goal: boolean = false): Verdict {
  if (!target) return 'MISSED';
  return goal ? 'goal met' : 'met';
}

/** Three digits, without an exponent. */
export function rounded(value: number): string {
  return String(Number(value.toPrecision(3)));
}

export function duration(ms: number | null): string {
  if (ms === null) return 'accuracy not reached';
  return ms < 1000 ? `${rounded(ms)} ms` : `${rounded(ms / 1000)} s`;
}

export function outcome(name: string, { settings, error }: Measurement): string {
  return `${name}: ${settings}, error ${error.toExponential(1)}.`;
}

/** A line whose target is only that an accuracy is reached. */
export function reachableLine(work: string, ours: Measurement): Line {
  return {
    work,
    ours: duration(ours.time),
    beside: '',
    result: `error ${ours.error.toExponential(1)}`,
    target: 'reachable',
    goal: '',
    verdict: verdict(ours.time !== null),
    note: outcome('nft', ours),
  };
}

/** A line whose target and goal say how many times faster than the peer we are to be. */
export function speedUpLine(
  work: string,
  ours: Measurement,
  { name, measurement: theirs }: Peer,
  { target, goal }: { target: number; goal: number },
): Line {
  const line: Line = {
    work,
    ours: duration(ours.time),
    beside: `${name}: ${theirs ? duration(theirs.time) : 'absent'}`,
    result: '',
    target: `${target}×`,
    goal: `${goal}×`,
    verdict: ours.time === null ? 'MISSED' : 'not judged',
    note: outcome('nft', ours) + (theirs ? ` ${outcome(name, theirs)}` : ''),
  };
  if (ours.time === null || !theirs?.time) return line;
  const ratio = theirs.time / ours.time;
  return {
    ...line,
    result: `${rounded(ratio)}×`,
    verdict: verdict(ratio >= target, ratio >= goal),
  };
}
