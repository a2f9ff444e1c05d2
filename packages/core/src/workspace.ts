/** The loader of the WebAssembly kernels, and the memory that they work in. */
import type { ComplexArray } from './complex.js';
import { NftError } from './errors.js';

// These exist in Node and in browsers alike, but TypeScript only declares them with the DOM.
declare function atob(text: string): string;
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

interface BaseExports {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  heapBase(): number;
}

const PAGE = 65536;

/** WebAssembly memory cannot shrink, so an instance that has grown past this is replaced when idle. */
const KEPT_BYTES = 2 ** 29;

/** Planes a power of two apart evict each other from the cache; this gap keeps them out of step. */
const GAP = 192;

/**
 * One instance of a kernel module. Memory is a stack: what is allocated inside `scoped` is freed
 * when it ends, so nothing can leak. Addresses count bytes, and lengths count doubles.
 */
export class Workspace<Exports> {
  private readonly module: object;
  private instance: Exports & BaseExports;
  private top: number;
  private depth: number = 0;
  private tables: Set<string> = new Set();

  constructor(base64: string) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    this.module = new WebAssembly.Module(bytes);
    this.instance = this.instantiate();
    this.top = this.instance.heapBase();
  }

  get exports(): Exports {
    return this.instance;
  }

  scoped<T>(work: () => T): T {
    const top = this.top;
    this.depth++;
    try {
      return work();
    } finally {
      this.top = top;
      if (--this.depth === 0 && this.instance.memory.buffer.byteLength > KEPT_BYTES) {
        this.instance = this.instantiate();
        this.top = this.instance.heapBase();
        this.tables = new Set();
      }
    }
  }

  /** Runs `install` once per instance. Call it outside any scope, so that what it allocates stays. */
  table(key: string, install: () => void): void {
    if (this.tables.has(key)) return;
    if (this.depth > 0) throw new Error(`The table ${key} was asked for inside a scope.`);
    install();
    this.tables.add(key);
  }

  /** Room for `length` doubles, with whatever was there before. */
  allocate(length: number): number {
    const address = Math.ceil(this.top / 64) * 64;
    const end = address + 8 * length + GAP;
    const missing = end - this.instance.memory.buffer.byteLength;
    try {
      if (missing > 0) this.instance.memory.grow(Math.ceil(missing / PAGE));
    } catch {
      throw new NftError(
        'limit-exceeded',
        `This needs ${(end / 2 ** 30).toFixed(1)} GiB of working memory, more than can be had. Use fewer samples or points.`,
      );
    }
    this.top = end;
    return address;
  }

  /** A window on the memory, valid until the next allocation. */
  view(address: number, length: number): Float64Array {
    return new Float64Array(this.instance.memory.buffer, address, length);
  }

  write(values: ArrayLike<number>): number {
    const address = this.allocate(values.length);
    this.view(address, values.length).set(values);
    return address;
  }

  read(address: number, length: number): Float64Array {
    return this.view(address, length).slice();
  }

  readComplex(re: number, im: number, length: number): ComplexArray {
    return { re: this.read(re, length), im: this.read(im, length) };
  }

  private instantiate(): Exports & BaseExports {
    return new WebAssembly.Instance(this.module, {}).exports as Exports & BaseExports;
  }
}
