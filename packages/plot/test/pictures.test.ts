import { crc32, inflateSync } from 'node:zlib';
import { complexArray, signalFromSamples } from '@nft/core';
import fc from 'fast-check';
import { parseHTML } from 'linkedom/worker';
import { describe, expect, test } from 'vitest';
import { bitmapUrl } from '../src/draw/bitmap.js';
import { rulerFor } from '../src/draw/ruler.js';
import { resampledRow, thinnedCurve } from '../src/draw/thinning.js';
import * as plot from '../src/index.js';

const { document } = parseHTML('<html></html>');
const RUNS = process.env.NFT_CONFORMANCE === 'full' ? 120 : 1;

/** Also checks that the tags nest, that attributes and text are escaped, and that all numbers are numbers. */
function svgOf(picture: plot.Picture): string {
  const svg = plot.pictureToSvg(picture, { document });
  const open: string[] = [];
  const text = svg.replace(
    /<(\/?)(\w+)(?: [\w:-]+="[^"<]*")*(\/?)>/g,
    (_, closes, name, isEmpty) => {
      if (closes) expect(open.pop()).toBe(name);
      else if (!isEmpty) open.push(name);
      return '';
    },
  );
  expect(open).toEqual([]);
  expect(text).not.toMatch(/[<>]|&(?!amp;|lt;|gt;|quot;)/);
  expect(
    svg.replace(/base64,[^"]*/g, '').match(/(NaN|Infinity|undefined|\de\+\d).{0,80}/)?.[0],
  ).toBeUndefined();
  return svg;
}

describe('a million samples', () => {
  const values = new Float64Array(1e6).map((_, n) => Math.sin(n));
  values[123_457] = 9;
  values[876_541] = -7;

  test('keep the highest and the lowest of every column', () => {
    const kept = thinnedCurve({ x: values.map((_, n) => n), y: values }, [0, 1e6], 1000);
    expect(kept.length).toBeLessThanOrEqual(4 * 1000);
    expect(kept).toEqual(expect.arrayContaining([0, 123_457, 876_541, 999_999]));
    expect(resampledRow(values, 1024)[Math.floor(123_457 * 1024e-6)]).toBe(9);
  });

  test('make a small file', () => {
    const svg = svgOf(plot.signalPicture(signalFromSamples(values, { dt: 1 })));
    expect(svg.length).toBeLessThan(100_000);
    expect(svg).toContain('Time t (×10⁵)');
  });
});

test('points in any order are joined by rising x', () => {
  expect(thinnedCurve({ x: [3, 1, 2], y: [0, 0, 0] }, [1, 3], 100)).toEqual([1, 2, 0]);
});

test.each([
  [{ name: 't', unit: 's' }, [1.7e9, 1.7e9 + 8], 't − 1.7×10⁹ (s)', '8'],
  [{ name: 't', unit: 's', factor: 1e-12, prefixed: true }, [0, 8000], 't (ns)', '8'],
  [{ name: 'q' }, [0, 4e-200], 'q (×10⁻²⁰⁰)', '4'],
  [{ name: 'λ', unit: 'nm', factor: 1e9 }, [1549.6e-9, 1550.4e-9], 'λ (nm)', '1550.4'],
  [{ name: 'f', logarithmic: true }, [-800, -400], 'f', '10⁻⁴⁰⁰'],
])('the label and the last tick of %o over %o', (axis, data, label, last) => {
  const ruler = rulerFor(axis, [data], { room: 0, ticks: 4 });
  expect([ruler.label, ruler.format(ruler.ticks.at(-1) as number)]).toEqual([label, last]);
});

test('a title stays text', () => {
  const title = '</text><script>a && "b"</script>\u0001\ud800 1.23456em';
  const svg = svgOf(plot.signalPicture(signalFromSamples([1], { dt: 1 }), { title }));
  expect(svg).toContain(
    '&lt;script&gt;a &amp;&amp; &quot;b&quot;&lt;/script&gt;\ufffd\ufffd 1.23456em',
  );
});

test("a fibre's frequency is κξ/(πT₀)", () => {
  const continuous = { xi: [Math.PI], reflection: complexArray(1) };
  const options = { scales: { time: 10, power: 1 } };
  for (const kappa of [1, -1] as const) {
    const { x, layers } = plot.spectrumPicture({ kappa, continuous, boundStates: [] }, options)
      .rows[0].panels[0];
    expect((layers[0].x[0] * (x.factor as number)) / 100e9).toBeCloseTo(kappa, 12);
  }
});

test('a bitmap is a PNG that zlib reads back', () => {
  const url = bitmapUrl([Uint8Array.of(0, 1), Uint8Array.of(1, 1)], ['#000000', '#ff8000']);
  const bytes = Buffer.from(url.split(',')[1], 'base64');
  const chunks: Record<string, Buffer> = {};
  for (let at = 8; at < bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    const end = at + 8 + bytes.readUInt32BE(at);
    expect(bytes.readUInt32BE(end)).toBe(crc32(bytes.subarray(at + 4, end)));
    chunks[bytes.toString('latin1', at + 4, at + 8)] = bytes.subarray(at + 8, end);
  }
  expect([...inflateSync(chunks.IDAT)]).toEqual([0, 0, 1, 0, 1, 1]);
  expect([...chunks.PLTE]).toEqual([0, 0, 0, 255, 128, 0]);
});

describe('results that are empty, zero, huge or singular still plot', () => {
  function picturesOf(values: number[], step: number): plot.Picture[] {
    const re = Float64Array.from(values);
    const field = { re, im: re.toReversed() };
    const x = re.map((_, n) => (n + 1) * step);
    const signal = { q: re.length > 0 ? field : complexArray(1), t0: 0, dt: step };
    const points = values.map((value, n) => ({
      lambda: { re: field.im[n], im: value },
      multiplicity: 1,
      discriminant: 1,
    }));
    const levels = values.toSorted((a, b) => a - b).map((value, index) => ({ index, value }));
    const eigenfunctions = levels.map(({ index }) => ({ index, y: re }));
    const monodromy = {
      lambda: { re: x, im: new Float64Array(x.length) },
      discriminant: field,
      logScale: re,
    };
    const density = values.map((value, n) => ({ lambda: x[n], value: Math.abs(value) }));
    return [
      plot.spectrumPicture(
        { continuous: { xi: x, reflection: field }, boundStates: points },
        { signal },
      ),
      plot.spectrumPicture(
        { continuous: { xi: re, b: [field, field] }, boundStates: [] },
        { signal, scales: { time: 3, power: 2 } },
      ),
      plot.periodicPicture({ main: points, auxiliary: [], bands: [], spines: [field], monodromy }),
      plot.evolutionPicture({
        ...signal,
        distance: step,
        snapshots: [{ q: signal.q, distance: 0 }],
      }),
      plot.eigenPicture(
        { eigenvalues: levels, x, eigenfunctions },
        { potential: (place) => 1 / (place - step) },
      ),
      plot.eigenPicture({ eigenvalues: levels }),
      plot.eigenPicture({
        eigenvalues: points.map(({ lambda }, index) => ({ index, value: lambda })),
        x,
        eigenfunctions: [
          { index: 0, y: field },
          { index: 1, y: [re, re] },
        ],
      }),
      plot.gratingPicture(
        { wavelength: x, reflectance: re, groupDelay: re },
        { profile: { z: x, coupling: field }, target: { reflectance: re } },
      ),
      plot.densityPicture({ density, spectralFunction: density }),
    ];
  }

  test.each([[[]], [[0, 0]], [[1.7e308, -1.7e308, 5e-324]]])('%o', (values) => {
    picturesOf(values, 1).forEach(svgOf);
  });

  test('at any scale', () => {
    const values = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { maxLength: 50 });
    const step = fc.integer({ min: -300, max: 300 }).map((exponent) => 10 ** exponent);
    const property = fc.property(values, step, (...given) => picturesOf(...given).forEach(svgOf));
    fc.assert(property, { numRuns: RUNS, seed: 1, endOnFailure: true });
  });
});

test('bad arguments are refused in words', () => {
  const signal = signalFromSamples([1], { dt: 1 });
  expect(() => plot.pictureToSvg(plot.signalPicture(signal))).toThrow('pass a document');
  expect(() => plot.pictureToSvg(signal as never, { document })).toThrow('such as spectrumPicture');
  expect(() => plot.densityPicture(signal as never)).toThrow('"density"');
  expect(() => plot.signalPicture(signal, { colour: 'red' } as never)).toThrow('colour');
});
