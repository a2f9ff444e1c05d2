export { scatterBlocks } from './blocks';
export { applyBlocks, blockMatrices, fullMatrices, multiplyBlocks } from './sweep';

export function heapBase(): usize {
  return __heap_base;
}
