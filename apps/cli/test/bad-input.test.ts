import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nft, scratchFolder } from './command.js';

const GOOD = 't,q\n0,0\n1,1\n2,0\n';
const SECH = '--q sech(t) --window -8:8';

function expectRefusal(folder: string, args: string, message: RegExp) {
  writeFileSync(join(folder, 'out.json'), 'precious');
  const before = readdirSync(folder);
  const { status, stdout, stderr } = nft(`forward --out out.json ${args}`.trim(), { cwd: folder });
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^error: [^\n]{1,500}\n$/);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(readdirSync(folder)).toEqual(before);
  expect(readFileSync(join(folder, 'out.json'), 'utf8')).toBe('precious');
}

test.each<[string, string | Uint8Array, RegExp]>([
  ['nothing', '', /in.csv: The file is empty/],
  ['binary data', Uint8Array.from({ length: 4096 }, (_, n) => n * 91), /binary/],
  ['NaN', 't,q\n0,1\n1,NaN\n2,1\n', /Line 3.*NaN/],
  ['a word', 't,q\n0,1\n1,2\n2,oops\n3,1\n', /Line 4.*oops/],
  ['uneven times', '0,1\n1,2\n2,3\n3.7,2\n4,1\n', /Line 4.*uneven/],
  ['falling times', '2,1\n1,2\n0,1\n', /backwards/],
  ['too strong a signal', 't,q\n0,0\n1,1e9\n2,0\n', /too strong/],
])('a file with %s is refused', (_, content, message) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'in.csv'), content);
  expectRefusal(folder, 'in.csv', message);
});

test('a file above 1 GiB is refused', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'in.csv'), GOOD);
  truncateSync(join(folder, 'in.csv'), 2 ** 30 + 1);
  expectRefusal(folder, 'in.csv', /limit of 1 GiB/);
});

test.each<[string, string, RegExp]>([
  ['no signal', '', /no signal/],
  ['two signals', `in.csv ${SECH}`, /two signals/],
  ['two files', 'in.csv in.csv', /too many arguments/],
  ['a missing file', 'absent.csv', /absent.csv: no such file/],
  ['a folder', '.', /is a folder/],
  ['empty standard input', '-', /standard input: The file is empty/],
  ['a backwards window', '--q sech(t) --window 8:-8', /backwards/],
  ['half a window', '--q sech(t) --window 8', /START:END/],
  ['no window', '--q sech(t)', /--window/],
  ['an unknown name', '--q sach(t) --window -8:8', /sach/],
  ['JavaScript', '--q process.exit(0) --window -8:8', /process|"\."/],
  ['JavaScript that writes', `--q require("fs").writeFileSync("x","") --window -8:8`, /require|"/],
  ['a pole', '--q 1/t --window -1:1 --samples 3', /no finite value/],
  ['too long a formula', `--q ${'t+'.repeat(5000)}t --window -8:8`, /10,?000/],
  ['too deep a formula', `--q ${'('.repeat(201)}t${')'.repeat(201)} --window -8:8`, /200/],
  ['too many samples', `${SECH} --samples 16777217`, /--samples.*limit/],
  ['a fraction of samples', `${SECH} --samples 2.5`, /whole number/],
  ['too many spectral points', `${SECH} --xi -1:1:1e9`, /--xi.*limit/],
  ['too strong a formula', '--q 1e9*sech(t) --window -32:32', /too strong/],
  ['too many bound states', '--q 2e4*sech(t) --window -32:32', /bound states/],
  ['a gap in a list', `${SECH} --xi 1,,2`, /--xi needs a finite number/],
  ['a list without a count', `${SECH} --xi -1:1`, /FROM:TO:COUNT/],
  ['a word for a number', `${SECH} --tolerance tight`, /--tolerance.*"tight"/],
  ['a tolerance of 0', `${SECH} --tolerance 0`, /above 0/],
  ['another kappa', `${SECH} --kappa 2`, /1 \(focusing\) or -1/],
  ['an unknown method', `${SECH} --method magic`, /"magic".*kicks/],
  ['an unknown part', `${SECH} --only both`, /continuous, discrete/],
  ['an unknown interpolation', `${SECH} --interpolation cubic`, /bandlimited/],
  ['a misspelt flag', `${SECH} --tolerence 1e-6`, /Did you mean --tolerance/],
  ['a flag without its value', `${SECH} --xi`, /--xi.*missing/],
  ['a flag for formulas with a file', 'in.csv --samples 8', /--samples is for a formula/],
  ['a flag for files with a formula', `${SECH} --dt 1`, /--dt is for a file/],
  ['an unknown column', 'in.csv --value volts', /"volts".*1 \("t"\), 2 \("q"\)/],
  ['an unknown output format', 'in.csv --out out.xlsx', /\.json, \.csv, \.npz or \.mat/],
  ['output into a missing folder', 'in.csv --out nowhere/out.json', /nowhere does not exist/],
  ['output onto a folder', 'in.csv --out .', /folder/],
])('%s is refused', (_, args, message) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'in.csv'), GOOD);
  expectRefusal(folder, args, message);
});

test.each([
  ['froward', /Did you mean forward/],
  ['mine.csv', /nft forward mine.csv/],
])('the command %s is refused with a suggestion', (command, message) => {
  expect(nft(command)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
