import { complex } from '@nft/core/internal';
import { expect, test } from 'vitest';
import { discreteError } from '../src/accuracy.js';
import { eigenvalueError } from '../src/eigen-problems.js';
import { speedUpLine } from '../src/line.js';
import { timeToAccuracy, type Measurement, type Trial } from '../src/search.js';

const took = (time: number | null): Measurement => ({ settings: '', error: 0, time });

test.each([
  [took(1), took(50), 'goal met'],
  [took(1), took(20), 'met'],
  [took(1), took(19), 'MISSED'],
  [took(null), took(1000), 'MISSED'],
  [took(null), null, 'MISSED'],
  [took(1), null, 'not judged'],
  [took(1), took(null), 'not judged'],
])('%j beside %j is: %s', (ours, measurement, verdict) => {
  const line = speedUpLine('work', ours, { name: 'Peer', measurement }, { target: 20, goal: 50 });
  expect(line.verdict).toBe(verdict);
  expect(line.beside.includes('absent')).toBe(measurement === null);
});

test('runs that are inaccurate, NaN or reported as failed earn no time', () => {
  const trial = (error: number | null): Trial<number> => ({
    settings: `${error}`,
    run: () => error,
  });
  const ladders = [NaN, 1e-3, null, 1e-2].map((error) => [trial(error)]);
  const measurement = timeToAccuracy(ladders, (error) => error, 1e-6);
  expect(measurement).toEqual({ settings: '0.001', error: 1e-3, time: null });
});

test('solitons may come in any order, but all must come, with their norming constants', () => {
  const high = { lambda: complex(0, 2), norming: complex(1e-3) };
  const low = { lambda: complex(0, 1), norming: complex(-1) };
  expect(discreteError([low, high], [high, low])).toBe(0);
  expect(discreteError([high], [high, low])).toBe(Infinity);
  expect(discreteError([{ ...high, norming: null }], [high])).toBe(Infinity);
  expect(discreteError([{ ...high, norming: complex(2e-3) }], [high])).toBeCloseTo(1);
});

test('every eigenvalue must come under its own index', () => {
  const [low, high] = [0.5, 100].map((value, index) => ({ index, value }));
  expect(eigenvalueError([high, low], [0.25, 101])).toBe(0.25);
  expect(eigenvalueError([low], [0.5, 100])).toBe(Infinity);
  expect(eigenvalueError([low, { ...high, index: 0 }], [0.5, 100])).toBe(Infinity);
});
