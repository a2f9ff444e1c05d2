/** The whole process of `nft forward` on a CSV of 4096 rows, beside a Node that does nothing. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chirpedSech } from '@nft/conformance/internal';
import { signalFromFunction } from '@nft/core';
import { complex } from '@nft/core/internal';
import { discreteError } from '../accuracy.js';
import { duration, verdict, type Line } from '../line.js';

const COMMAND = fileURLToPath(new URL('../../../../apps/cli/bin/nft.js', import.meta.url));
const PROBE = fileURLToPath(new URL('../cpu-probe.cjs', import.meta.url));
const PULSE = chirpedSech({ amplitude: 2.2, carrier: 1 });
const DEFAULT_TOLERANCE = 1e-8;
const RUNS = 10;
const TARGET_MS = 300;
const GOAL_MS = 100;

interface Times {
  cpu: number;
  wall: number;
}

interface JsonSpectrum {
  boundStates: { lambda: [number, number]; norming: [number, number] | null }[];
  warnings: { code: string }[];
}

export function measure(): Line[] {
  const folder = mkdtempSync(join(tmpdir(), 'nft-bench-'));
  try {
    const file = join(folder, 'pulse.csv');
    writeFileSync(file, pulseAsCsv());
    return [startLine([COMMAND, 'forward', file])];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function startLine(command: string[]): Line {
  const error = errorOf(JSON.parse(runNode([...command, '--json']).stdout) as JsonSpectrum);
  const ours = bestTimes(command);
  const idle = bestTimes(['-e', '0']);
  const extra = ours.cpu - idle.cpu;
  return {
    work: 'start',
    ours: duration(ours.cpu),
    beside: `node -e 0: ${duration(idle.cpu)}`,
    result: `${duration(extra)} more`,
    target: `< ${duration(TARGET_MS)}`,
    goal: duration(GOAL_MS),
    verdict: verdict(error <= DEFAULT_TOLERANCE && extra < TARGET_MS, extra <= GOAL_MS),
    note: `By the wall clock ${duration(ours.wall - idle.wall)} more. Error of the bound states ${error.toExponential(1)}.`,
  };
}

function pulseAsCsv(): string {
  const { q, t0, dt } = signalFromFunction(PULSE.q, { window: [-32, 32], samples: 4096 });
  const rows = Array.from(q.re, (re, n) => `${t0 + n * dt},${re},${q.im[n]}\n`);
  return `t,re,im\n${rows.join('')}`;
}

function errorOf({ boundStates, warnings }: JsonSpectrum): number {
  if (warnings.some(({ code }) => code === 'tolerance-not-reached')) return Infinity;
  const found = boundStates.map(({ lambda, norming }) => ({
    lambda: complex(...lambda),
    norming: norming && complex(...norming),
  }));
  return discreteError(found, PULSE.boundStates);
}

function bestTimes(args: string[]): Times {
  const runs = Array.from({ length: RUNS }, () => runNode(args));
  return {
    cpu: Math.min(...runs.map(({ cpu }) => cpu)),
    wall: Math.min(...runs.map(({ wall }) => wall)),
  };
}

function runNode(args: string[]): Times & { stdout: string } {
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync(
    process.execPath,
    ['--require', PROBE, ...args],
    { stdio: ['ignore', 'pipe', 'pipe', 'pipe'], encoding: 'utf8', maxBuffer: Infinity },
  );
  const wall = performance.now() - start;
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stderr}`);
  return { cpu: Number(output[3]), wall, stdout };
}
