export { scatterBlocks } from './blocks';
export { blockMatrices, multiplyBlocks } from './sweep';

export function heapBase(): usize {
  return __heap_base;
}
