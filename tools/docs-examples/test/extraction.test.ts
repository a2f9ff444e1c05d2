import { expect, test } from 'vitest';
import { examplesIn } from './code-blocks.js';
import { parsePipeline } from './command-line.js';

test('js blocks and our own commands are examples, and nothing else is', () => {
  const page = [
    ...['```text', 'nft forward SIGNAL', '```'],
    ...['```sh', 'git clone URL', 'nft forward \\', 'a.csv', 'npm start', '```'],
    ...['```js', 'console.log(1);', '```'],
  ];
  expect(examplesIn(page.join('\n'))).toEqual([
    { language: 'sh', line: 6, code: 'nft forward a.csv' },
    { language: 'sh', line: 8, code: 'npm start' },
    { language: 'js', line: 11, code: 'console.log(1);\n' },
  ]);
});

test('quotes, pipes, redirections and comments read as in a shell', () => {
  expect(parsePipeline(`nft --q '2 * f(t)' --x="a|b" < in | nft - > out # it's (not) run`)).toEqual(
    [
      { words: ['nft', '--q', '2 * f(t)', '--x=a|b'], input: 'in' },
      { words: ['nft', '-'], output: 'out' },
    ],
  );
});

test.each(['nft --q sech(t)', 'nft a && nft b', 'nft "$HOME"', 'nft a 2> log'])(
  '%s is refused rather than misread',
  (line) => expect(() => parsePipeline(line)).toThrow('Unsupported'),
);
