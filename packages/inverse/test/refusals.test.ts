import { inverse, type InverseOptions, type PrescribedSpectrum } from '@nft/inverse';
import { expect, test } from 'vitest';
import { evenly, refusal, sechB, sechStates, valuesAt } from './spectra.js';

const b = sechB(0.3);
const xi = evenly(-4, 4, 9);
const values = valuesAt(xi, b);
const ones = valuesAt(xi, () => 1);

test.each([
  [{ kappa: -1, reflection: 'sech(xi-0.3)' }, /\|reflection\| is 1 at ξ = 0\.3,/],
  [{ b: '1.0000001*sech(xi-2)' }, /\|b\| is 1\.0000001 at ξ = 2,/],
  [{ xi, b: valuesAt(xi, (x) => (x === 3 ? 1.5 : 0)) }, /\|b\| is 1\.5 at ξ = 3,/],
  [{ b: '0.5' }, /is still 0\.5 at ξ.*support/],
  [
    { b: (x: number) => (Math.abs(x - 1) < 0.2 ? NaN : b(x)) },
    /no finite value at ξ = (0\.[89]|1\.[01])/,
  ],
  [{ b: () => 'one' }, /must return a number or \{ re, im \}, but gave "one"/],
  [{ b: 3 }, /must be a function of ξ, a formula/],
  [{ b: values }, /need xi/],
  [{ xi: [0, 1], b: valuesAt([0, 1], b) }, /at 2 values of ξ, too few/],
  [{ xi: [0, 1, 2, 1], b: valuesAt([0, 1, 2, 1], b) }, /ξ = 1 occurs twice/],
  [{ xi: [...xi, 5], b: values }, /10 values of ξ, but b has 9/],
  [{ xi, b: valuesAt(xi, (x) => 0.1 / x) }, /b is Infinity at ξ = 0/],
  [{ xi, b }, /xi is for samples/],
  [{ xi, b: values, support: [-1, 1] }, /support is for a function/],
  [{ b, support: [1, -1] }, /support must be \[from, to\]/],
  [{ b, reflection: b }, /cannot belong to one signal/],
  [{ continuous: { xi, a: ones, b: values } }, /break \|a\|² \+ κ\|b\|² = 1/],
  [{ continuous: { xi, a: ones, b: values, reflection: ones } }, /the reflection is not b\/a/],
  [{ b, continuous: { xi, b: values } }, /given twice, by b and by continuous/],
  [{ bInTime: { q: values, t0: 0, dt: -1 } }, /In bInTime: dt/],
  [{ kappa: -1, boundStates: sechStates(1) }, /defocusing signal \(κ = −1\) has no bound states/],
  [{ kappa: 0, b }, /kappa must be 1/],
  [{ reflexion: b }, /no field "reflexion"/],
  [{ kappa: 1 }, /is empty/],
  [null, /is an object such as/],
])('the spectrum %j is refused', (spectrum, message) => {
  const text = refusal(() => inverse(spectrum as PrescribedSpectrum));
  expect(text).toMatch(/^invalid-spectrum: /);
  expect(text).toMatch(message);
});

const method = { name: 'mine', order: 1, source: '', takes: 'both' };

test.each([
  [{ sample: 8 }, /^invalid-option: There is no option "sample"/],
  [{ window: [1, -1] }, /^invalid-option: .*backwards/],
  [{ samples: 2 ** 25 }, /^limit-exceeded/],
  [{ window: [-1e9, 1e9] }, /^limit-exceeded: The number of samples that this window needs/],
  [{ tolerance: 0 }, /^invalid-option: tolerance/],
  [{ method: 'guess' }, /^unknown-method/],
  [{ method: 'darboux' }, /^invalid-option: .*builds solitons alone/],
  [{ method }, /^invalid-option: A method of your own needs/],
  [{ method: { ...method, synthesise: () => values } }, /^invalid-option: .*must return/],
])('the options %j are refused', (options, message) => {
  expect(refusal(() => inverse({ b }, options as InverseOptions))).toMatch(message);
});
