import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { replaceFile } from '../src/output/destination.js';
import { BIN, EXAMPLE, nft, scratchFolder } from './command.js';

const SECH = 'forward --q 1.2*sech(t) --window -32:32';
const isPosix = process.platform !== 'win32';

describe('--out', () => {
  test('replaces a file with what --json prints, and leaves nothing beside it', () => {
    const cwd = scratchFolder();
    fs.writeFileSync(join(cwd, 'out.json'), 'old');
    const { stdout } = nft(`${SECH} --out out.json --json`, { cwd });
    expect(JSON.parse(stdout)).toMatchObject({ format: 'nft-spectrum', version: 1 });
    expect(fs.readFileSync(join(cwd, 'out.json'), 'utf8')).toBe(stdout);
    expect(fs.readdirSync(cwd)).toEqual(['out.json']);
  });

  test('takes the format from the extension', () => {
    const cwd = scratchFolder();
    expect(nft(`${SECH} --xi 0,1 --out out.CSV`, { cwd }).stdout).toContain('out.CSV');
    const rows = fs.readFileSync(join(cwd, 'out.CSV'), 'utf8').trim().split('\n');
    expect(rows.map((row) => row.split(',')[0]).join()).toBe('part,discrete,continuous,continuous');
  });

  test('is checked before the signal is read', () => {
    expect(nft('forward absent.csv --out out.txt').stderr).toContain('--out out.txt');
  });

  test.runIf(isPosix)('never replaces the input, by whatever name', () => {
    const cwd = scratchFolder();
    fs.copyFileSync(EXAMPLE, join(cwd, 'in.csv'));
    fs.symlinkSync('in.csv', join(cwd, 'soft.csv'));
    fs.linkSync(join(cwd, 'in.csv'), join(cwd, 'hard.csv'));
    fs.symlinkSync('.', join(cwd, 'here'));
    const refusal = { status: 2, stderr: expect.stringContaining('is the input') };
    for (const name of ['in.csv', './in.csv', 'soft.csv', 'hard.csv', 'here/in.csv']) {
      expect(nft(`forward in.csv --out ${name}`, { cwd })).toMatchObject(refusal);
    }
    expect(nft('forward soft.csv --out in.csv', { cwd })).toMatchObject(refusal);

    const input = fs.openSync(join(cwd, 'in.csv'), 'r');
    const args = [BIN, 'forward', '-', '--out', 'in.csv'];
    const redirected = spawnSync(process.execPath, args, { cwd, stdio: [input], encoding: 'utf8' });
    fs.closeSync(input);
    expect(redirected).toMatchObject(refusal);
    expect(fs.readFileSync(join(cwd, 'in.csv'))).toEqual(fs.readFileSync(EXAMPLE));
  });

  test.runIf(isPosix)('writes through a link, and keeps the permissions', () => {
    const cwd = scratchFolder();
    fs.writeFileSync(join(cwd, 'real.json'), 'old', { mode: 0o600 });
    fs.symlinkSync('real.json', join(cwd, 'link.json'));
    expect(nft(`${SECH} --out link.json`, { cwd }).status).toBe(0);
    expect(fs.readFileSync(join(cwd, 'real.json'), 'utf8')).toContain('nft-spectrum');
    expect(fs.statSync(join(cwd, 'real.json')).mode & 0o777).toBe(0o600);
  });

  test('a failure half way leaves the old file', async () => {
    const folder = scratchFolder();
    const path = join(folder, 'out.json');
    fs.writeFileSync(path, 'old');
    function* failing() {
      yield Buffer.from('half');
      throw new Error('no more');
    }
    await expect(replaceFile({ name: path, path, format: 'json' }, failing())).rejects.toThrow(
      'no more',
    );
    expect(fs.readdirSync(folder)).toEqual(['out.json']);
    expect(fs.readFileSync(path, 'utf8')).toBe('old');
  });

  test.runIf(isPosix)('Ctrl-C during an endless write leaves no file', async () => {
    const cwd = scratchFolder();
    const script = `
      import { replaceFile } from '${new URL('../dist/output/destination.js', import.meta.url)}';
      function* endless() { console.log('writing'); for (;;) yield new Uint8Array(1); }
      await replaceFile({ name: 'out.json', path: 'out.json' }, endless());`;
    const child = spawn(process.execPath, ['--input-type=module', '-e', script], { cwd });
    await once(child.stdout, 'data');
    expect(fs.readdirSync(cwd)).toHaveLength(1);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect(fs.readdirSync(cwd)).toEqual([]);
  });
});

test('a reader that leaves early is no error', async () => {
  const child = spawn(process.execPath, [BIN, ...`${SECH} --xi -9:9:50000 --json`.split(' ')]);
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  child.stdout.once('data', () => child.stdout.destroy());
  const [status] = await once(child, 'close');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
