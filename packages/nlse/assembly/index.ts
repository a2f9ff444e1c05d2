export { setTwiddles } from '../../poly/assembly/fft';
export { exponentials, nonlinearRate, split } from './flows';
export { setGrid, toSamples } from './grid';
export { addProduct, bothSums, integrals, weightedSum } from './multistep';
export { combine, largestSquare, multiply, sumModuli, sumSquares } from './vectors';

export function heapBase(): usize {
  return __heap_base;
}
