import * as fs from 'node:fs';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { designGrating, dispersionCompensatorTarget } from '@nft/grating';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { targetDelay } from '../src/plot/grating.js';
import { EXAMPLE, nft, scratchFolder } from './command.js';

const WAVEGUIDE = '--bragg 1550nm --neff 1.45';
const isFull = process.env.NFT_CONFORMANCE === 'full';

/** Each command line, and texts that its picture must hold. */
const COMMANDS = [
  [
    'forward --q 0.3*sech(t/10) --window -300:300 --samples 256 --beta2 -20 --gamma 1.3',
    'Power (mW)',
    'Frequency offset (GHz)',
  ],
  [
    'propagate --q 2*sech(t) --window -24:24 --samples 256 --distance 0.2 --tolerance 1e-4',
    '<image',
    'z = 0.2',
  ],
  ['eigen --q x^2 --domain -inf:inf --index 0:2', 'potential', 'eigenfunctions'],
  ['inverse --b 0.5*sech(pi*xi) --soliton 1i', 'Reflection |b/a|', 'Im λ'],
  ['periodic --q 1+0.2*cos(t) --window 0:2*pi --samples 32', 'Discriminant Δ', 'bands, spines'],
  ['solution peregrine', '<image', 'Distance z'],
  ['eigen --domain 0:1 --left clamped --right free', 'Eigenfunctions', 'Index'],
  [
    `grating analyse --coupling 200 --length 10mm ${WAVEGUIDE}`,
    'Position z (mm)',
    'Group delay (ps)',
  ],
  [
    `grating design flat-top --bandwidth 0.4nm --length 30mm ${WAVEGUIDE}`,
    'target',
    'Wavelength (nm)',
  ],
  ['density --q -1/x+2/x^2 --lambda 1,2,3', 'f(λ)'],
];

test.each(isFull ? COMMANDS : COMMANDS.slice(0, 2))(
  '%s draws, with the same JSON',
  (line, ...texts) => {
    const cwd = scratchFolder();
    expect(nft(`${line} --json --plot p.svg`, { cwd })).toEqual({
      ...nft(`${line} --json`),
      status: 0,
    });
    const svg = fs.readFileSync(join(cwd, 'p.svg'), 'utf8');
    for (const text of texts) expect(svg).toContain(text);
    expect(fs.readdirSync(cwd)).toEqual(['p.svg']);
  },
);

test('a PNG holds the map the right way up, and text without fonts of the system', async () => {
  vi.stubEnv('DISABLE_SYSTEM_FONTS_LOAD', '1');
  onTestFinished(() => void vi.unstubAllEnvs());
  const cwd = scratchFolder();
  const line = 'solution soliton --velocity 2 --window -10:10 --distance 0:4:41 --plot p.PNG';
  expect(nft(line, { cwd }).stdout).toContain('Drew p.PNG.');
  const image = await loadImage(fs.readFileSync(join(cwd, 'p.PNG')));
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  const placesOn = (y: number, isWanted: (red: number, blue: number) => boolean) => {
    const { data } = context.getImageData(0, y, 0.88 * image.width, 1);
    const places = Array.from({ length: data.length / 4 }, (_, x) => x);
    return places.filter((x) => isWanted(data[4 * x], data[4 * x + 2]));
  };
  const [late, early] = [250, 900].map(
    (y) => placesOn(y, (red, blue) => red > 240 && blue < 60)[0],
  );
  expect(late - early).toBeGreaterThan(image.width / 8);
  expect(placesOn(47, (red) => red < 99).length).toBeGreaterThan(50);
});

describe('the path is checked before the work', () => {
  test('its extension and its folder', () => {
    expect(nft('forward absent.csv --plot p.pdf').stderr).toContain(
      '--plot p.pdf must end in .svg or .png',
    );
    expect(nft('forward absent.csv --plot nowhere/p.svg').stderr).toContain('another --plot');
  });

  test.runIf(process.platform !== 'win32')('it is neither the input nor the file of --out', () => {
    const cwd = scratchFolder();
    fs.copyFileSync(EXAMPLE, join(cwd, 'in.csv'));
    fs.symlinkSync('in.csv', join(cwd, 'in.svg'));
    fs.symlinkSync('out.json', join(cwd, 'out.svg'));
    expect(nft('forward in.csv --plot in.svg', { cwd }).stderr).toContain('is the input');
    expect(nft('forward in.csv --out out.json --plot out.svg', { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('the file of --out'),
    });
    expect(fs.readdirSync(cwd).sort()).toEqual(['in.csv', 'in.svg', 'out.svg']);
  });
});

test('nothing that draws is among the static imports of nft forward', () => {
  const dist = new URL('../dist/', import.meta.url);
  const chunks = fs
    .readdirSync(new URL('chunks', dist))
    .map((name) => new URL(`chunks/${name}`, dist));
  const command = chunks.filter((url) =>
    fs.readFileSync(url, 'utf8').includes('// dist/commands/forward.js'),
  );
  const seen = new Set([new URL('nft.js', dist), ...command].map(String));
  const packages = new Set<string>();
  for (const url of seen) {
    for (const [, name] of fs
      .readFileSync(new URL(url), 'utf8')
      .matchAll(/^(?:import|\}).*"(.+)";$/gm)) {
      if (name.startsWith('.')) seen.add(String(new URL(name, url)));
      else packages.add(name);
    }
  }
  expect(command).not.toEqual([]);
  expect(packages).toContain('commander');
  expect([...packages].join()).not.toMatch(/plot|linkedom|canvas/);
});

test("a target's delay has the slope of its dispersion, from a delay or from a wrapped phase", () => {
  const [bragg, dispersion] = [1550e-9, -0.3];
  const target = dispersionCompensatorTarget({ centre: bragg, bandwidth: 0.4e-9, dispersion });
  const design = designGrating(target, { bragg, neff: 1.45, length: 0.04, tolerance: 0.05 });
  const { wavelength, groupDelay } = design.response;
  const [low, high] = [-0.15e-9, 0.15e-9].map((shift) =>
    wavelength.findIndex((lambda) => lambda > bragg + shift),
  );
  const phase = design.response.phase.map((angle, n) => {
    const offset = design.fit.delayOffset ?? 0;
    return (
      (angle - offset * 2 * Math.PI * 299_792_458 * (1 / wavelength[n] - 1 / bragg)) % (2 * Math.PI)
    );
  });
  for (const given of [target, { wavelength, reflectance: design.targetReflectance, phase }]) {
    const delay = targetDelay(design, given) as Float64Array;
    const slope = (delay[high] - delay[low]) / (wavelength[high] - wavelength[low]);
    expect(slope / dispersion).toBeCloseTo(1, 1);
    expect(delay[low] / groupDelay[low]).toBeCloseTo(1, 1);
  }
});
