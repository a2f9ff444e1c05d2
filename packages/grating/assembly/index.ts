export { overlaps, sweep } from './sweep';

export function heapBase(): usize {
  return __heap_base;
}
