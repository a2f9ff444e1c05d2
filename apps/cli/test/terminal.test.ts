import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BIN, scratchFolder } from './command.js';

const hasScript = spawnSync('script', ['--version']).stdout?.includes('util-linux');
const PROGRESS = new URL('../dist/output/progress.js', import.meta.url);
const STREAMS = new URL('../dist/output/streams.js', import.meta.url);
const CTRL_C = '\x03';

/** Runs Node on a terminal of its own. The arguments are read by a shell. */
function onTerminal(args: string, cwd: string) {
  const env = { ...process.env, TERM: 'xterm', SHELL: '/bin/sh', NODE: process.execPath, BIN };
  const child = spawn('script', ['-qec', `exec "$NODE" ${args}`, '/dev/null'], { cwd, env });
  onTestFinished(() => void child.kill());
  let screen = '';
  child.stdout.on('data', (text) => (screen += text));
  const ended = once(child, 'close').then(([status]) => ({ status, screen }));
  const shows = async (pattern: RegExp) => {
    while (!pattern.test(screen)) await once(child.stdout, 'data');
  };
  return { ended, shows, type: (keys: string) => child.stdin.write(keys) };
}

/** Blocks without using the processor, until a key is typed: first silently, then after a report. */
function blockingScript(cwd: string): void {
  const source = `
    import { readSync } from 'node:fs';
    import { withProgress } from '${PROGRESS}';
    import { print } from '${STREAMS}';
    withProgress((onProgress) => {
      readSync(0, Buffer.alloc(1));
      onProgress({ stage: 'counting', fraction: 0.5 });
      readSync(0, Buffer.alloc(1));
    });
    await print(['done']);`;
  writeFileSync(join(cwd, 'block.mjs'), source);
}

describe.runIf(hasScript)('on a terminal', () => {
  test('a bar shows while the work blocks, with or without reports, and is wiped before the result', async () => {
    const cwd = scratchFolder();
    blockingScript(cwd);
    const { shows, type, ended } = onTerminal('block.mjs', cwd);
    await shows(/\] working, \d+ s/);
    type('\n');
    await shows(/\[#{12}-{12}\] {2}50% counting/);
    type('\n');
    expect((await ended).screen).toMatch(/\r {40,}\rdone$/);
  });

  test('Ctrl-C ends a long run, and leaves the files as they were', async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'old.json'), 'old');
    const endless = '--q "2*sech(t)" --window -32:32 --distance 1000 --steps 5000000';
    const { shows, type, ended } = onTerminal(
      `"$BIN" propagate ${endless} --out old.json --plot new.svg`,
      cwd,
    );
    await shows(/\] +\d+% /);
    type(CTRL_C);
    expect((await ended).status).toBe(128 + 2);
    expect(readdirSync(cwd)).toEqual(['old.json']);
    expect(readFileSync(join(cwd, 'old.json'), 'utf8')).toBe('old');
  });
});

test('no bar goes into a pipe', async () => {
  const cwd = scratchFolder();
  blockingScript(cwd);
  const child = spawn(process.execPath, ['block.mjs'], { cwd });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  setTimeout(() => child.stdin.end('\n\n'), 1500);
  expect([(await once(child, 'close'))[0], stderr]).toEqual([0, '']);
});
