/**
 * Run from a package's folder: compiles assembly/index.ts and writes the module, as base64, to
 * src/kernels/binary.generated.ts, so that users need neither a compiler nor an `await`.
 */
import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

// Relaxed SIMD stays off: Node 20 lacks it, and it would change the last bits between machines.
const FLAGS = [
  '-O3',
  '--runtime',
  'stub',
  '--noAssert',
  '--enable',
  'simd',
  '--use',
  'abort=',
  '--disableWarning',
  '112',
];

let binary: Uint8Array | undefined;
const stderr = asc.createMemoryStream();
const { error } = await asc.main(['assembly/index.ts', '-o', 'kernels.wasm', ...FLAGS], {
  stderr,
  writeFile(_name: string, contents: Uint8Array | string): void {
    if (typeof contents !== 'string') binary = contents;
  },
});
if (error || !binary) {
  process.stderr.write(stderr.toString());
  process.exit(1);
}
mkdirSync('src/kernels', { recursive: true });
writeFileSync(
  'src/kernels/binary.generated.ts',
  `// Generated from assembly/ by the build.\nexport const binary: string =\n  '${Buffer.from(binary).toString('base64')}';\n`,
);
