import { expect, test } from 'vitest';
import { refusal } from '../../core/test/refusal.js';
import { analyseGrating, designGrating, gratingDesignMethods } from '../src/index.js';
import { detuning, FIBRE } from './transfer-matrix.js';

/** The amplitude √R exp(−(δw)²), whose Fourier transform is a Gaussian of area √R. */
const WIDTH = 1e-3;
function gaussian(peak: number) {
  const wavelength = Array.from({ length: 201 }, (_, n) => FIBRE.bragg + (n - 100) * 1e-11);
  const reflectance = wavelength.map((x) => peak * Math.exp(-2 * (detuning(x) * WIDTH) ** 2));
  return { wavelength, reflectance };
}

test('fourier gives the transform of the target, which is too weak for a strong one', () => {
  const design = designGrating(gaussian(0.81), { ...FIBRE, length: 0.02, method: 'fourier' });
  const height = (0.9 / (WIDTH * Math.sqrt(Math.PI))) * (FIBRE.bragg / Math.PI);
  expect(Math.max(...design.indexModulation) / height).toBeCloseTo(1, 2);
  expect(design.response.reflectance[100]).toBeCloseTo(Math.tanh(0.9) ** 2, 3);
  expect(design.method).toBe('fourier');
  expect(design.warnings).toEqual([
    { code: 'tolerance-not-reached', message: expect.stringMatching(/only for a weak/) },
  ]);
});

test.each(gratingDesignMethods)('$name meets a weak target', (method) => {
  const design = designGrating(gaussian(1e-3), { ...FIBRE, length: 0.02, method });
  expect([design.method, design.fit.met, design.warnings]).toEqual([method.name, true, []]);
});

test('layer-peeling has second order in the cell', () => {
  const options = { ...FIBRE, length: 0.04, method: 'layer-peeling', tolerance: 1e-6 };
  const [coarse, fine] = [400, 800].map(
    (samples) => designGrating(gaussian(0.5), { ...options, samples }).errorEstimate,
  );
  expect(Math.log2(coarse / fine)).toBeCloseTo(2, 1);
});

test('refining improves a cut that is too short, and plain peeling names a length for itself', () => {
  const options = { ...FIBRE, length: 0.009, method: 'layer-peeling' };
  const plain = designGrating(gaussian(0.9), options);
  const refined = designGrating(gaussian(0.9), { ...options, method: undefined });
  expect(refined.errorEstimate).toBeLessThan(plain.errorEstimate);
  const length = plain.fit.sufficientLength!;
  expect(designGrating(gaussian(0.9), { ...options, length }).fit.met).toBe(true);
});

test('an unknown method is refused with the choices', () => {
  const design = () => designGrating(gaussian(0.5), { ...FIBRE, length: 0.01, method: 'tib' });
  expect(refusal(design)).toMatch(/unknown-method.*refined-peeling, layer-peeling, fourier/);
  const analyse = () => analyseGrating({ length: 0.01, coupling: 1 }, { ...FIBRE, method: 'x' });
  expect(refusal(analyse)).toMatch(/unknown-method.*scattering/);
});
