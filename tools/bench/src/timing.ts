/** Calls are timed in batches at least this long, as the CPU clock ticks coarsely on some systems. */
export const BATCH_MS = 50;
const FEWEST_BATCHES = 5;
/** Long enough for the JIT compiler to reach its last tier, and for a shared host's slow spell to pass. */
export const TIMED_MS = 2500;

/** The CPU time of this process so far, in ms. It includes the collector's and compiler's threads. */
export function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The mean CPU time of a call, in ms, over as many calls as fill `duration`. */
export function meanTime(work: () => unknown, duration: number = BATCH_MS): number {
  const start = cpuTime();
  let calls = 0;
  let elapsed: number;
  do {
    work();
    calls++;
    elapsed = cpuTime() - start;
  } while (elapsed < duration);
  return elapsed / calls;
}

/** The CPU time of a call, in ms: the best of its batches, of which the first warm it up. */
export function bestTime(work: () => unknown): number {
  const start = cpuTime();
  let best = Infinity;
  for (let batch = 0; batch < FEWEST_BATCHES || cpuTime() - start < TIMED_MS; batch++) {
    best = Math.min(best, meanTime(work));
  }
  return best;
}
