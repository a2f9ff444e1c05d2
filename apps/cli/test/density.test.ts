import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nft } from './command.js';

test('a problem in JSON gives the stored example of format version 1', () => {
  const problem = { q: '0.75/x^2', domain: ['0', 'inf'], origin: { q0: '0.75', q1: '0' } };
  const input = JSON.stringify({ kind: 'spectral-density', problem });
  const { stdout } = nft('density - --lambda 4 --json', { input });
  const stored = readFileSync(new URL('density-version-1.json', import.meta.url), 'utf8');
  const loosely = (_, value) => (typeof value === 'number' ? expect.closeTo(value, 10) : value);
  expect(JSON.parse(stdout)).toEqual(JSON.parse(stored, loosely));
  expect(nft('eigen -', { input }).stderr).toMatch(/nft density/);
});
