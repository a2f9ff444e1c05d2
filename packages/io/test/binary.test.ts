import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NftError } from '@nft/core';
import * as io from '@nft/io';
import { zipSync, zlibSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { read, refusalOf, utf8 } from './files.js';

const SIGNAL = {
  t0: 0,
  dt: 0.25,
  re: [0.5, -0.25, 0.125, 0, 0.75, -1],
  im: [0, 0.5, -0.5, 0.25, -0.125, 0.5],
};
const q = { re: Float64Array.from(SIGNAL.re), im: Float64Array.from(SIGNAL.im) };
const FORMATS = ['npz', 'mat'] as const;
const ROUNDS = process.env.NFT_CONFORMANCE === 'full' ? 5000 : 60;

const stored = (name: string) => readFileSync(new URL(`${name}-version-1.json`, import.meta.url));
const written = async (json: Iterable<Uint8Array>, format: io.ArraysFormat) =>
  Buffer.concat([...(await io.writeArrays(json, format))]);
const reopened = async (json: Iterable<Uint8Array>, format: io.ArraysFormat) =>
  io.openFile(await written(json, format));
const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
const npy = (descr: string, shape: string, data: Uint8Array = new Uint8Array(0)) => {
  const header = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape}), }`;
  return Buffer.concat([Buffer.from(`\x93NUMPY\x01\0\x76\0${header.padEnd(118)}`, 'latin1'), data]);
};
const RAW = Buffer.from(Float32Array.from(SIGNAL.re.flatMap((x, n) => [x, SIGNAL.im[n]])).buffer);

/** Cuts a file, and overwrites its bytes, at seeded places. Only an NftError may come of it. */
async function fuzz(file: Uint8Array, isCutNoticed: boolean): Promise<void> {
  let state = file.length;
  const below = (limit: number) => (state = (state * 48271) % 0x7fffffff) % limit;
  const outcome = async (bytes: Uint8Array) => {
    try {
      const opened = await io.openFile(bytes);
      if (io.describeFile(opened).signal) return 'read';
      io.readPrescribedSpectrum(opened);
      return 'read';
    } catch (error) {
      if (error instanceof NftError) return 'refused';
      throw error;
    }
  };
  for (let round = 0; round < ROUNDS; round++) {
    const cut = await outcome(file.subarray(0, below(file.length)));
    if (isCutNoticed) expect(cut).toBe('refused');
    const changed = Uint8Array.from(file);
    for (let n = below(3); n >= 0; n--)
      changed[below(file.length)] = [0, 255, below(256)][below(3)];
    expect(['read', 'refused']).toContain(await outcome(changed));
  }
}

describe.each(FORMATS)('.%s', (format) => {
  test('keeps every digit of a signal, and its last snapshot is the one that is read', async () => {
    const signal = {
      q,
      q2: { re: q.im, im: q.re },
      t0: -Math.PI,
      dt: 1 / 3,
      units: 'fibre' as const,
    };
    const snapshots = [{ distance: 0, q: signal.q2, q2: q }];
    const file = await reopened(io.writePropagation({ ...signal, distance: 1, snapshots }), format);
    expect(io.readSignal(file)).toMatchObject(signal);
  });

  test('keeps a spectrum, in one polarisation and in two', async () => {
    const spectrum = io.readSpectrum(stored('spectrum'));
    const [state] = spectrum.boundStates;
    spectrum.boundStates.push({ ...state, norming: null, logNorming: { re: 900, im: 1 } });
    expect(io.readSpectrum(await reopened(io.writeSpectrum(spectrum), format))).toEqual(spectrum);
    const empty = { ...spectrum, boundStates: [], warnings: [] };
    expect(io.readSpectrum(await reopened(io.writeSpectrum(empty), format))).toEqual(empty);
    const dual = io.readManakovSpectrum(stored('manakov'));
    const file = await reopened(io.writeSpectrum(dual), format);
    expect(io.readManakovSpectrum(file)).toEqual(dual);
    expect(io.readPrescribedSpectrum(file)).toEqual(io.readPrescribedSpectrum(stored('manakov')));
  });

  test('survives damage', async () => {
    await fuzz(
      await written(io.writeSpectrum(io.readSpectrum(stored('spectrum'))), format),
      format === 'npz',
    );
  });
});

test('raw samples need their type, and SigMF its metadata', async () => {
  expect(refusalOf(() => read(RAW))).toMatch(/--raw cf32/);
  expect(read(await io.openFile(RAW, { raw: 'cf32' }), { dt: 0.25 })).toEqual(SIGNAL);
  await expect(io.openFile(RAW.subarray(4), { raw: 'cf32' })).rejects.toThrow(/cut short/);
  const sigmf = (captures: object[]) => {
    const global = { 'core:datatype': 'cf32_le', 'core:sample_rate': 4 };
    return io.openFile(RAW, { metadata: utf8(JSON.stringify({ global, captures })) });
  };
  expect(read(await sigmf([{ 'core:sample_start': 0 }]))).toEqual(SIGNAL);
  const gap = { 'core:sample_start': 3, 'core:global_index': 9 };
  await expect(sigmf([{ 'core:sample_start': 0 }, gap])).rejects.toThrow(/has a gap/);
});

test('HDF5 is read, with groups as structs', async () => {
  const { File, ready } = await import('h5wasm');
  const { FS } = await ready;
  const file = new File('/test.h5', 'w');
  const group = file.create_group('run');
  group.create_dataset({ name: 're', data: q.re, chunks: [4], compression: 'gzip' });
  group.create_dataset({ name: 'im', data: Float32Array.from(q.im) });
  file.create_dataset({ name: 'dt', data: 0.25 });
  file.close();
  const bytes = FS.readFile('/test.h5');
  expect(read(await io.openFile(bytes))).toEqual(SIGNAL);
  await expect(io.openFile(bytes.subarray(0, -100))).rejects.toThrow(/cut short/);
});

test('what unpacks past the limit is refused from its header, and a wrong size by its checksum', async () => {
  const limit = expect.objectContaining({ code: 'limit-exceeded' });
  const archive = Buffer.from(zipSync({ 'q.npy': npy('<f8', '4,', new Uint8Array(2 ** 20)) }));
  const sizeAt = archive.indexOf('PK\x01\x02') + 24;
  archive.writeUInt32LE(2 ** 31, sizeAt);
  await expect(io.openFile(archive)).rejects.toEqual(limit);
  archive.writeUInt32LE(128 + 32, sizeAt);
  const opened = await io.openFile(archive);
  expect(refusalOf(() => read(opened, { dt: 1 }))).toMatch(/checksum/);

  const packed = zlibSync(Buffer.concat([words(14, 2 ** 30 + 8), new Uint8Array(2 ** 16)]));
  const header = (await written(io.writeSignal({ q, t0: 0, dt: 1 }), 'mat')).subarray(0, 128);
  await expect(
    io.openFile(Buffer.concat([header, words(15, packed.length), packed])),
  ).rejects.toEqual(limit);
  await expect(io.openFile(npy('<f8', '99999999999,'))).rejects.toThrow(/cut short/);
  const long = await io.openFile(npy('|i1', '16777217,', new Uint8Array(2 ** 24 + 1)));
  expect(() => read(long, { dt: 1 })).toThrow(limit);
});

test('text survives damage', async () => {
  await fuzz(utf8('# dt = 0.5 ps\nn;"q"\n0;(1,5+2j)\n1;0,18 - 2e-3i\n2;1\n'), false);
  await fuzz(utf8('t,0,1,2,3\nabs,1,2,3,4\nphase,0,1,0,1\n'), false);
});

const PYTHON = [process.env.NFT_PYTHON, 'python3', '/usr/bin/python3'].find(
  (name) => name && spawnSync(name, ['-c', 'import scipy']).status === 0,
);

describe.skipIf(!PYTHON)('NumPy and SciPy', () => {
  const dual = io.readManakovSpectrum(stored('manakov'));
  dual.warnings = ['ξ is 1', 'κ is 1'].map((message) => ({ code: 'undersampled', message }));
  dual.boundStates = [dual.boundStates[0], dual.boundStates[0]];
  let folder: string;
  let seen: Record<io.ArraysFormat, object>;
  const bytesOf = (name: string) => readFileSync(join(folder, name));
  const open = (name: string) => io.openFile(bytesOf(name));
  const signals = () => readdirSync(folder).filter((name) => !/^(?:ours|other)/.test(name));

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'nft-numpy-'));
    mkdirSync(join(folder, 'ours'));
    for (const format of FORMATS) {
      writeFileSync(
        join(folder, `ours/spectrum.${format}`),
        await written(io.writeSpectrum(dual), format),
      );
    }
    const script = fileURLToPath(new URL('numpy-peer.py', import.meta.url));
    const { stdout, stderr, status } = spawnSync(PYTHON as string, [script, folder], {
      encoding: 'utf8',
    });
    expect(status, stderr).toBe(0);
    seen = JSON.parse(stdout);
  }, 120_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each(FORMATS)('read our .%s', (format) => {
    const json = JSON.parse(Buffer.concat([...io.writeSpectrum(dual)]).toString());
    expect(seen[format]).toEqual({
      format: 'nft-spectrum',
      'grid.dt': json.grid.dt,
      'warnings.message': ['ξ is 1', 'κ is 1'],
      'boundStates.lambda': Array(2).fill(json.boundStates[0].lambda),
      'continuous.b': json.continuous.b,
    });
  });

  test('write signals that need no option', async () => {
    expect(signals()).toHaveLength(18);
    for (const name of signals()) expect(read(await open(name)), name).toEqual(SIGNAL);
    const channel = read(await open('int16.wav'), { value: 2 });
    expect(channel).toMatchObject({ re: SIGNAL.im, im: Array(6).fill(0) });
    const object = await open('other-object.npy');
    expect(refusalOf(() => read(object, { dt: 1 }))).toMatch(/object array/);
  });

  test('write spectra, gratings and coefficients', async () => {
    const { spectrum } = io.readPrescribedSpectrum(await open('other-spectrum.npz'));
    expect(spectrum).toMatchObject({ kappa: -1, b: { im: q.im.map((x) => x / 4) } });
    const grating = await open('other-grating.mat');
    const { wavelength, reflectance } = io.readGratingTarget(grating).target;
    expect([wavelength[1], reflectance[1]]).toEqual([1550.25e-9, 0.125]);
    expect(io.readGratingProfile(grating).profile.coupling).toEqual(q);
    const { x, values } = io.readCoefficient(await open('other-coefficient.npz'));
    expect([x[5], values[5]]).toEqual([1.25, 1.5625]);
  });

  test('write files that survive damage', async () => {
    for (const name of ['records.npy', 'packed.npz', 'packed.mat', 'matrix.mat', 'int16.wav']) {
      await fuzz(bytesOf(name), true);
    }
    for (const name of ['plain.mat', 'archive.sigmf']) await fuzz(bytesOf(name), false);
  });
});
