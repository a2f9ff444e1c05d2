/**
 * A PNG with a palette, as a data URL. Observable Plot's raster mark needs a canvas, which Node and
 * workers lack. The pixels are stored without compression, which a browser offers only asynchronously.
 */

// It exists in Node and in browsers alike, but TypeScript only declares it with the DOM.
declare function btoa(text: string): string;

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const BIT_DEPTH = 8;
const INDEXED_COLOUR = 3;
const ZLIB_HEADER = [0x78, 0x01];
const ADLER_MODULUS = 65521;

/** `rows` run from the top, and hold indices into `palette`, whose colours are like #rrggbb. */
export function bitmapUrl(rows: readonly Uint8Array[], palette: readonly string[]): string {
  const header = [
    ...word(rows[0].length),
    ...word(rows.length),
    BIT_DEPTH,
    INDEXED_COLOUR,
    0,
    0,
    0,
  ];
  const colours = palette.flatMap((colour) => word(parseInt(colour.slice(1), 16)).slice(1));
  const bytes = SIGNATURE.concat(
    chunk('IHDR', header),
    chunk('PLTE', colours),
    chunk('IDAT', stored(rows)),
    chunk('IEND', []),
  );
  let text = '';
  for (let n = 0; n < bytes.length; n += 4096) {
    text += String.fromCharCode(...bytes.slice(n, n + 4096));
  }
  return `data:image/png;base64,${btoa(text)}`;
}

/** A zlib stream with one stored block for each row, which starts with the filter type 0. */
function stored(rows: readonly Uint8Array[]): number[] {
  const bytes = [...ZLIB_HEADER];
  let sum = 1;
  let sumOfSums = 0;
  rows.forEach((row, n) => {
    const [low, high] = [(row.length + 1) & 0xff, (row.length + 1) >> 8];
    bytes.push(n === rows.length - 1 ? 1 : 0, low, high, low ^ 0xff, high ^ 0xff);
    for (let k = -1; k < row.length; k++) {
      const byte = k < 0 ? 0 : row[k];
      bytes.push(byte);
      sum = (sum + byte) % ADLER_MODULUS;
      sumOfSums = (sumOfSums + sum) % ADLER_MODULUS;
    }
  });
  return bytes.concat(word((sumOfSums << 16) | sum));
}

function chunk(type: string, data: number[]): number[] {
  const body = Array.from(type, (letter) => letter.charCodeAt(0)).concat(data);
  return word(data.length).concat(body, word(crc32(body)));
}

function crc32(bytes: readonly number[]): number {
  let crc = -1;
  for (let n = 0; n < bytes.length; n++) {
    crc ^= bytes[n];
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0xedb88320 & -(crc & 1));
  }
  return ~crc;
}

function word(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);
}
