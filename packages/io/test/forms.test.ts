/** The forms in which text holds complex values and times. */
import { describeFile, readGratingTarget, readPrescribedSpectrum, readSignal } from '@nft/io';
import type { ReadSignalOptions } from '@nft/io';
import { expect, test } from 'vitest';
import { read, refusalOf, utf8 } from './files.js';

const SIGNAL = { t0: -0.5, dt: 0.5, re: [1, 0.18, 0.5, 0], im: [-2, 0.26, -0.25, 3] };
const { re, im } = SIGNAL;
const TIMES = [-0.5, 0, 0.5, 1];

const lines = (row: (t: number, re: number, im: number, n: number) => string) =>
  TIMES.map((t, n) => row(t, re[n], im[n], n)).join('\n');
const signed = (x: number) => (x < 0 ? `${x}` : `+${x}`);
const spaced = (x: number) => (x < 0 ? `- ${-x}` : `+ ${x}`);
const size = Math.hypot;
const angle = (x: number, y: number) => Math.atan2(y, x);
const degrees = (x: number, y: number) => (angle(x, y) * 180) / Math.PI;
const PARTS = lines((_, x, y) => `${x},${y}`);

test.each<[string, string, ReadSignalOptions?]>([
  ['NumPy', lines((t, x, y) => ` (${t.toExponential()}+0.0e+00j)  (${x}${signed(y)}j)`)],
  ['old NumPy', lines((t, x, y) => `${t}, (${x}+${y}j)`)],
  ['NumPy, alone', lines((_, x, y) => `(${x}${signed(y)}j)`), { dt: 0.5, t0: -0.5 }],
  ['MATLAB', 't,q\n-0.5,1-2i\n0,0.18+0.26i\n0.5,0.5+-0.25i\n1,3i'],
  ['a display', lines((t, x, y) => `  ${t}   ${x} ${spaced(y)}i`)],
  ['a display with commas', lines((t, x, y) => `${t}, ${x} ${spaced(y)}i`)],
  ['a display with tabs', lines((t, x, y) => `${t}\t${x} ${spaced(y)}i`)],
  ['a display, alone', lines((_, x, y) => `${x} ${spaced(y)}i`), { dt: 0.5, t0: -0.5 }],
  ['decimal commas', lines((t, x, y) => `${t};${x}${signed(y)}i`).replaceAll('.', ',')],
  [
    'magnitude and phase',
    `phase,t,|q|\n${lines((t, x, y) => `${angle(x, y)},${t},${size(x, y)}`)}`,
  ],
  ['degrees', `t,Mag,Phase (deg)\n${lines((t, x, y) => `${t},${size(x, y)},${degrees(x, y)}`)}`],
  [
    'decibels',
    `t,mag_dB,phase_rad\n${lines((t, x, y) => `${t},${20 * Math.log10(size(x, y))},${angle(x, y)}`)}`,
  ],
  ['power', `t,power,phase\n${lines((t, x, y) => `${t},${x * x + y * y},${angle(x, y)}`)}`],
  [
    'a phase by flag',
    lines((t, x, y) => `${t},${size(x, y)},${degrees(x, y)}`),
    { value: 2, angle: 3, angleUnit: 'deg' },
  ],
  ['named rows', `# note\nim,${im}\nt,${TIMES}\nre,${re}`],
  ['plain rows', [TIMES, re, im].map((row) => row.join(' ')).join('\n')],
  ['one complex row', '1-2i,0.18+0.26i,0.5-0.25i,0+3i', { dt: 0.5, t0: -0.5 }],
  ['a field beyond the header', `t,re,im\n${lines((t, x, y) => `${t},${x},${y},7`)}`],
  ["R's row names", `"t" "re" "im"\n${lines((t, x, y, n) => `"${n + 1}" ${t} ${x} ${y}`)}`],
  [
    "Rigol's start and increment",
    `X,I,Q,Start,Increment,\nSequence,Volt,Volt,-0.5,0.5\n${lines((_, x, y, n) => `${n},${x},${y},`)}`,
  ],
  [
    'the same, cropped',
    `X,I,Q,Start,Increment,\nSequence,Volt,Volt,-5.5,0.5\n${lines((_, x, y, n) => `${n + 10},${x},${y},`)}`,
  ],
  ['settings', `Points:,4\nXInc:,0.5\nXOrg:,-0.5\n${PARTS}`],
  ['settings in a comment', `# t0 = -0.5, dt = 0.5\n# re,im\n${PARTS}`],
  ['a rate', `Sample rate: 2 Hz\nre,im\n${PARTS}`, { t0: -0.5 }],
  ['a step beside the times', `# dt = 7\n${lines((t, x, y) => `${t},${x},${y}`)}`],
  [
    "Tektronix's settings beside the samples",
    lines(
      (t, x, y, n) => `${['Record Length,4', 'Sample Interval,0.5'][n] ?? ','},,${t},${x},${y},`,
    ),
  ],
])('reads %s', (_, text, options) => {
  const close = (values: number[]) => values.map((value) => expect.closeTo(value, 13));
  expect(read(text, options)).toEqual({ ...SIGNAL, re: close(re), im: close(im) });
});

test.each<[string, string, RegExp, ReadSignalOptions?]>([
  ['a phase that may be in degrees', 't,abs,phase\n0,1,0\n1,1,90', /--angle-unit deg/],
  ['two complex columns', '0,1+2i,1i\n1,2,1i\n2,1,1', /3 columns.*--value/],
  ['complex times', '0+1i,1\n1,2\n2,1', /Line 1.*complex/],
  ['rows of two lengths', 't,0,1,2,3\nq,1,2,3', /Line 1 has 4 values, but line 2 has 3/],
  ['a gap in a row', 't,0,1,2,3\nq,1,,2,3', /Line 2, value 2.*missing/],
  ['a missing sample number', 'dt,0.5\nn,q\n0,1.5\n1,2\n3,1', /Line 5.*missing/],
  ["MATLAB's common factor", '1.0e+03 *\n\n0.1 0.2\n0.2 0.3\n0.3 0.1', /factor/],
  ['settings that disagree', '# dt = 1\n# fs = 2\n1\n3\n2', /--dt/],
  ['uneven times', '0,1\n1,2\n2,1\n4,1', /uneven.*--resample/],
])('refuses %s', (_, text, message, options) => {
  expect(refusalOf(() => read(text, options))).toMatch(message);
});

test('a row may be longer than a megabyte', () => {
  const times = Array.from({ length: 100_000 }, (_, n) => n / 1024);
  const signal = read(`${times}\r\n${times.map(Math.sin)}\r\n`);
  expect([signal.dt, signal.re.length, signal.re[99_999]]).toEqual([
    1 / 1024,
    1e5,
    Math.sin(times[99_999]),
  ]);
});

test('times may be seconds since 1970, or dates', () => {
  const seconds = Array.from({ length: 500 }, (_, n) => 1_120_176_000 + n / 1.28);
  for (const print of [
    String,
    (t: number) => t.toFixed(3),
    (t: number) => new Date(Math.round(1000 * t)).toISOString(),
  ]) {
    const { t0, dt } = read(`time,heave\n${seconds.map((t) => `${print(t)},1.5`).join('\n')}`);
    expect([t0, dt]).toEqual([1_120_176_000, 0.78125]);
  }
});

test('settings above the names are not taken for names', () => {
  const columnsOf = (header: string) => readSignal(utf8(`${header}\n0,1\n1,2\n2,1`)).columns;
  const scope = 'Segment,TrigTime,TimeSinceSegment1\nModel,MSO54\nTime,Ampl';
  expect(columnsOf(scope)).toMatchObject({ time: 'Time', value: 'Ampl' });
  expect(columnsOf('x-axis,1\nsecond,Volt')).toMatchObject({ time: 'x-axis', value: '1' });
});

test('the units in a header are reported', () => {
  const units = (header: string) => {
    const { timeUnit, valueUnit } = readSignal(utf8(`${header}\n0,1,0\n1,2,0`));
    return [timeUnit, valueUnit];
  };
  expect(units('time [µs],re (cm),im (cm)')).toEqual(['us', 'cm']);
  expect(units('t,re,im\nps,sqrt(mW),sqrt(mW)')).toEqual(['ps', '√mW']);
  expect(units('t_fs,Power (W),phase')).toEqual(['fs', '√W']);
  expect(units('times,re,im')).toEqual([undefined, undefined]);
});

test('resampling is exact for a cubic, and says that it was done', () => {
  const cubic = (t: number) => t ** 3 - 4 * t;
  const times = [0, 1, 2.2, 3, 5, 6, 7, 8];
  const text = times.map((t) => `${t},${cubic(t)}`).join('\n');
  const { q, t0, dt, warnings } = readSignal(utf8(text), { resample: true });
  expect([t0, dt, warnings?.[0].code]).toEqual([0, 1, 'undersampled']);
  q.re.forEach((value, n) => expect(value).toBeCloseTo(cubic(n), 10));
});

test('a spectrum may have complex cells, or a magnitude and a phase', () => {
  const spectrumOf = (text: string) => readPrescribedSpectrum(utf8(text)).spectrum;
  const values = { re: Float64Array.of(0.5, 0.25), im: new Float64Array(2) };
  expect(spectrumOf('xi,|b|,arg(b)\n0,0.5,0\n1,0.25,0').b).toEqual(values);
  expect(spectrumOf('xi,reflectance,phase\n0,0.25,0\n1,0.0625,0').reflection).toEqual(values);
  expect(spectrumOf('xi,b\n0,0.5+1i\n1,0.25').b).toEqual({ ...values, im: Float64Array.of(1, 0) });
});

test('a baseline divides out the loss of a measurement', () => {
  const points = Array.from({ length: 400 }, (_, n) => (n - 200) / 200);
  const truth = (x: number) => 0.9 * Math.exp(-(((x - 0.1) / 0.1) ** 4));
  const measured = (x: number, share: number) => -20 - 8 * x * x + x ** 3 + 10 * Math.log10(share);
  const rows = points.map((x) => [
    1550 + 30 * x,
    measured(x, 1 - truth(x)),
    measured(x, truth(x) + 1e-9),
  ]);
  const file = utf8(`wavelength,a,b\n${rows.join('\n')}`);
  for (const value of ['a', 'b']) {
    const { reflectance } = readGratingTarget(file, { value, baseline: 'a' }).target;
    // Rows within 0.02 dB, or 0.5%, of the fit are not told from it.
    points.forEach((x, n) => expect(Math.abs(reflectance[n] - truth(x))).toBeLessThan(0.005));
  }
  const level = readGratingTarget(file, { value: 'b', baseline: { decibels: -20 } }).target;
  expect(level.reflectance[200]).toBeCloseTo(truth(0), 8);
});

test('a description lists a file that is ambiguous, but not one that is damaged', () => {
  const { entries, doubt } = describeFile(utf8('t,CH1,CH2\n0,1,2\n1,2,3'));
  expect(entries.map(({ name }) => name)).toEqual(['t', 'CH1', 'CH2']);
  expect(doubt).toMatch(/--value/);
  expect(refusalOf(() => describeFile(utf8('t,q\n0,1\n1,oops')))).toMatch(/oops/);
});

test.each([
  `"time\n(s)","im\r\n(V)","the ""real""\n\npart"\n${lines((t, x, y) => `${t},${y},${x}`)}`,
  `t,re,im,note\n${lines((t, x, y) => `${t},${x},${y},"see\n7,8,9"`)}`,
  `t,re,im,ditto\n${lines((t, x, y) => `${t},${x},${y},"`)}`,
  `"A stray quote\n"t","im","re"\n${lines((t, x, y) => `${t},${y},${x}`)}`,
  `A "stray quote\nt,im,re\n${lines((t, x, y) => `${t},${y},${x}`)}`,
])('a line break in quotes belongs to its field, but a stray quote joins nothing: %#', (text) => {
  expect(read(text)).toEqual(SIGNAL);
});

test("an oscilloscope's axis survives a line break, and keeps its unit", () => {
  const text = 'X,"CH1\nprobe",Start,Increment,\nSequence,Volt,-4 ns,0.5 ns\n0,3\n1,5\n2,4';
  expect(readSignal(utf8(text))).toMatchObject({ t0: -4, dt: 0.5, timeUnit: 'ns' });
});

test('time stamps show their unit by their size', () => {
  const unitOf = (name: string, start: number) =>
    readSignal(utf8(`${name},q\n${start},1\n${start + 1024},2`)).timeUnit;
  const units = [1.7e9, 1.7e12, 1.7e15, 1.7e18, 5].map((start) => unitOf('timestamp', start));
  expect(units).toEqual(['s', 'ms', 'us', 'ns', undefined]);
  expect([unitOf('t', 1.7e12), unitOf('timestamp (ps)', 1.7e12)]).toEqual([undefined, 'ps']);
});

test('parts in different units are refused', () => {
  expect(refusalOf(() => read('t,re,im\ns,mV,Volt\n0,1,2\n1,2,3'))).toMatch(/mV and V/);
  expect(read('t,re (V),im (Volt)\n0,1,2\n1,2,3').im).toEqual([2, 3]);
});

test.each([true, false])('a MATLAB file of version 4 is named (little-endian: %s)', (isLittle) => {
  const bytes = new Uint8Array(38);
  const header = [isLittle ? 0 : 1000, 1, 2, 0, 2];
  header.forEach((word, n) => new DataView(bytes.buffer).setInt32(4 * n, word, isLittle));
  bytes.set(utf8('q'), 20);
  expect(refusalOf(() => read(bytes))).toMatch(/MATLAB file of version 4.*-v7/);
});

test.each([
  ['# t,im,re\n# -------\n#', undefined],
  [`${'# a remark\n'.repeat(20)}% t im re\n% made by a script`, undefined],
  ['# t,im,re\n# real and imaginary\n# phase: 3, power: 2, t: 1', undefined],
  ['# t,im,re\n# ns,V,V', 'ns'],
  ['t,im,re\n# (ps),(V),(V)', 'ps'],
  ['timeMs,im,re', 'ms'],
  ['time (mS),im,re', 'ms'],
])('names and units are found in %j', (header, unit) => {
  const text = `${header}\n${lines((t, x, y) => `${t},${y},${x}`)}`;
  expect([read(text), readSignal(utf8(text)).timeUnit]).toEqual([SIGNAL, unit]);
});

test('a time with its unit makes a comment a header', () => {
  const { dt, timeUnit } = readSignal(utf8('# voltage (V),time (ns)\n1,0\n3,0.5\n4,1'));
  expect([dt, timeUnit]).toEqual([0.5, 'ns']);
});
