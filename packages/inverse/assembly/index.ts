export { setTwiddles } from '../../poly/assembly/fft';
export { peel, schur } from './peeling';

export function heapBase(): usize {
  return __heap_base;
}
