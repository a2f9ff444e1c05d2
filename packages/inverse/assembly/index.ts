export { setTwiddles } from '../../poly/assembly/fft';
export { peel, schur } from './peeling';
export { addProjection, conjugate, exponential, multiplyAdd, rescale, rotate } from './rows';
export { wideMultiplyAdd, wideRotate } from './wide-rows';

export function heapBase(): usize {
  return __heap_base;
}
