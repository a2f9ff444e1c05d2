export { carry } from './carry';
export { exchange, keep, tabulate } from './perturbation';

export function heapBase(): usize {
  return __heap_base;
}
