/** Numbers and names in bytes, of either order. Nothing is read beyond the end. */
import { refuseDamaged, type NumberAt } from './variable.js';

declare const TextDecoder: new (encoding: string) => { decode(bytes: Uint8Array): string };
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

type Getter = (view: DataView, at: number, little: boolean) => number;

const GETTERS = {
  int8: (view, at) => view.getInt8(at),
  uint8: (view, at) => view.getUint8(at),
  int16: (view, at, little) => view.getInt16(at, little),
  uint16: (view, at, little) => view.getUint16(at, little),
  int24: (view, at, little) =>
    view.getInt8(little ? at + 2 : at) * 65536 + view.getUint16(little ? at : at + 1, little),
  int32: (view, at, little) => view.getInt32(at, little),
  uint32: (view, at, little) => view.getUint32(at, little),
  int64: (view, at, little) => Number(view.getBigInt64(at, little)),
  uint64: (view, at, little) => Number(view.getBigUint64(at, little)),
  float16: (view, at, little) => fromHalf(view.getUint16(at, little)),
  float32: (view, at, little) => view.getFloat32(at, little),
  float64: (view, at, little) => view.getFloat64(at, little),
} satisfies Record<string, Getter>;

export type NumberType = keyof typeof GETTERS;

/** `kind` is i, u or f. */
export function numberType(kind: string, bits: number): NumberType | undefined {
  const name = `${{ i: 'int', u: 'uint', f: 'float' }[kind]}${bits}`;
  return name in GETTERS ? (name as NumberType) : undefined;
}

/** In bytes. */
export function widthOf(type: NumberType): number {
  return Number(type.replace(/\D+/, '')) / 8;
}

export class Bytes {
  private readonly view: DataView;

  constructor(
    readonly data: Uint8Array,
    readonly isLittleEndian: boolean = true,
  ) {
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
  }

  get length(): number {
    return this.data.length;
  }

  part(start: number, length: number = this.length - start): Bytes {
    this.check(start, length);
    return new Bytes(this.data.subarray(start, start + length), this.isLittleEndian);
  }

  get(type: NumberType, at: number): number {
    this.check(at, widthOf(type));
    return GETTERS[type](this.view, at, this.isLittleEndian);
  }

  /** The numbers at `start`, `start + stride` and so on. The caller has checked how many there are. */
  numbers(type: NumberType, start: number = 0, stride: number = widthOf(type)): NumberAt {
    const { view, isLittleEndian } = this;
    const get: Getter = GETTERS[type];
    return (n) => get(view, start + n * stride, isLittleEndian);
  }

  /** Up to the first zero byte. */
  text(start: number = 0, length: number = this.length - start): string {
    const { data } = this.part(start, length);
    const end = data.indexOf(0);
    return new TextDecoder('utf-8').decode(end < 0 ? data : data.subarray(0, end));
  }

  private check(start: number, length: number): void {
    if (start >= 0 && length >= 0 && start + length <= this.length) return;
    refuseDamaged('it ends before the data that it announces');
  }
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

function fromHalf(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}
