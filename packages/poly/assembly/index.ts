export { multiplyScattering, setQuarterWave } from './chebyshev-tree';
export { scrambledFft, setTwiddles, unscramble } from './fft';
export { filterBank } from './filter-bank';
export { gather } from './gather';
export { multiplyMatrices } from './matrix-tree';
export { aberthPass } from './roots';
export { sweepSteps } from './step-sweep';

export function heapBase(): usize {
  return __heap_base;
}
