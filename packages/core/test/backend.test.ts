import { kernelSelector } from '@nft/core/internal';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { refusal } from './refusal.js';

beforeEach(() => void vi.stubEnv('NFT_BACKEND', ''));
afterEach(() => void vi.unstubAllEnvs());

test('WebAssembly is the default, and is loaded once, when first needed', () => {
  const load = vi.fn(() => 'simd');
  const select = kernelSelector('plain', load);
  expect(select('js')).toBe('plain');
  expect(load).not.toHaveBeenCalled();
  expect([select(), select('wasm')]).toEqual(['simd', 'simd']);
  expect(load).toHaveBeenCalledOnce();
});

test('NFT_BACKEND sets the default, and the option overrides it', () => {
  const select = kernelSelector('plain', () => 'simd');
  vi.stubEnv('NFT_BACKEND', 'js');
  expect([select(), select('wasm')]).toEqual(['plain', 'simd']);
});

test('where WebAssembly is forbidden the twins stand in, unless it was asked for', () => {
  const load = vi.fn((): string => {
    throw new Error('forbidden by policy');
  });
  const select = kernelSelector('plain', load);
  expect(select()).toBe('plain');
  expect(refusal(() => select('wasm'))).toMatch(/forbidden by policy.*Use the js backend/);
  expect(load).toHaveBeenCalledOnce();
});

test('an unknown backend is refused under the name that it came by', () => {
  const select = kernelSelector('plain', () => 'simd');
  expect(refusal(() => select('gpu' as never))).toMatch(/backend must be one of wasm, js/);
  vi.stubEnv('NFT_BACKEND', 'gpu');
  expect(refusal(() => select())).toMatch(/NFT_BACKEND must be one of wasm, js/);
});
