import fc from 'fast-check';
import { expect, test } from 'vitest';
import { beam, digitsOf, errorOf, expectValues, refusal, solve } from './checks.js';

/** μ⁴ with cos μ cosh μ = 1, and with cos μ cosh μ = −1, to 22 digits. */
const CLAMPED = ['500.5639017404325959702', '3803.53708049786634544', '14617.63013112234276841'];
const CANTILEVER = ['12.36236336832619021872', '485.5188185133710378117'];

const hinged = (n) => `(${n + 1}*pi)^4`;

test('a fourth-order problem goes to chebyshev by default', () => {
  expect(solve(beam('clamped', 'free'), { method: undefined, index: 0 }).method).toBe('chebyshev');
});

test.each([
  ['clamped', 'clamped', CLAMPED],
  ['clamped', 'free', CANTILEVER],
  ['free', 'clamped', CANTILEVER],
  ['free', 'free', ['0', '0', ...CLAMPED]],
  ['sliding', 'sliding', ['0', 'pi^4', '16*pi^4']],
  ['hinged', 'sliding', ['(pi/2)^4', '(3*pi/2)^4']],
  ['free', 'sliding', ['0', `${CLAMPED[0]}/16`, `${CLAMPED[2]}/16`]],
  ['hinged', 'free', ['0', `${CLAMPED[1]}/16`]],
])('a uniform beam, %s and %s, has its closed form', (left, right, values) => {
  expectValues(beam(left, right), values, {}, 1e-20);
});

test('high modes are as accurate as low ones', () => {
  const index = [0, 49, 199, 2999];
  expectValues(beam('hinged', 'hinged'), index.map(hinged), { index, tolerance: 1e-13 });
});

test('a beam of varying section keeps its high modes', () => {
  // With ξ = 1/x and y = xη, (x⁴y″)″ = λy/x⁴ is the uniform beam in ξ.
  const problem = beam('clamped', 'clamped', { p2: 'x^4', w: (x) => x ** -4, domain: [0.5, 1] });
  const values = [CLAMPED[0], '(50.5*pi)^4', '(200.5*pi)^4'];
  expectValues(problem, values, { index: [0, 49, 199] }, 1e-20);
});

test.each([
  ['steel', 1.68e6, 39.25, 0.3],
  ['a nanowire', 1e-18, 2e-11, 1e-6],
  ['a nanotube', 2e-26, 2e-15, 2e-8],
  ['a bridge', 4e12, 2e4, 900],
])('%s in SI units has its rigid motions at 0', (_, p2, w, length) => {
  const values = [0, 0, ...CLAMPED].map((value) => `${value}*${p2}/${w}/${length}^4`);
  expectValues(beam('free', 'free', { p2: () => p2, w, domain: [0, length] }), values, {}, 1e-15);
});

test.each([
  ['a stiff foundation', 0, 1e14],
  ['the tension of a cable', 1e6, 0],
  ['a thrust that makes the lowest value double', '-5*pi^2', 0],
])('%s adds p1 k² + p0', (_, p1, p0) => {
  const values = [0, 1, 2].map((n) => `${hinged(n)}+${p1}*(${n + 1}*pi)^2+${p0}`);
  expectValues(beam('hinged', 'hinged', { p1, p0 }), values);
});

test('a turn about a hinge is exactly 0 at any scale', () => {
  expectValues(beam('hinged', 'free', { p2: '1e30*(1+x^2)' }), ['0']);
});

test('springs give the values of Taylor shooting, and very stiff ones clamp', () => {
  const springs = (k, c) =>
    beam(
      [
        { y: k, shear: 1 },
        { dy: -c, moment: 1 },
      ],
      [
        { y: -k, shear: 1 },
        { dy: c, moment: 1 },
      ],
    );
  expectValues(springs(100, 10), ['127.6354308209734912883', '473.3760380842995309889'], {}, 1e-20);
  expectValues(springs(1e25, 1e22), CLAMPED, {}, 1e-20);
});

test('a spring that pushes holds a mode at each end, far below the others', () => {
  // y = e^{−κx} cos κx has no moment at 0, y‴ = 2κ³y there, and λ = −4κ⁴.
  const ends = [-1, 1].map((sign) => [{ y: sign * 2e6, shear: 1 }, { moment: 1 }]);
  expectValues(beam(...ends), ['-4e8', '-4e8']);
});

test.each([
  ['a step', { p2: (x) => (x < 0.3 ? 1 : 8) }, { p2: '1+7*step(x-0.3)' }],
  ['a kink', { w: (x) => 1 + Math.abs(x - 0.37) }, { w: '1+abs(x-0.37)' }],
  [
    'a narrow rib',
    { p0: (x) => (Math.abs(x - 0.41) < 3e-4 ? 1e5 : 0) },
    { p0: '1e5*step(3e-4-abs(x-0.41))' },
  ],
  ['a mass at the tip', { w: '1+1e6*step(x-0.999999)' }, { w: '1+1e6*step(x-0.999999)' }],
])('%s is found without being declared', (_, given, formulas) => {
  expectValues(beam('clamped', 'free', given), digitsOf(beam('clamped', 'free', formulas), 3));
});

test('a stepped beam and its mirror image agree to 28 digits', () => {
  const problem = beam('clamped', 'free', { p2: '1+7*step(x-0.3)', w: '2-x' });
  const mirrored = beam('free', 'clamped', { p2: '1+7*step(0.7-x)', w: '1+x' });
  expectValues(mirrored, digitsOf(problem, 2), { precision: 'extended' }, 1e-29);
});

test('on random beams and ends, the count agrees with the whole spectrum of the pencil', () => {
  const size = fc.integer({ min: -300, max: 300 });
  const end = fc.oneof(
    fc.constantFrom('clamped', 'hinged', 'free', 'sliding'),
    fc.tuple(size, size, size).map(([k, c, m]) => [
      { y: k, dy: m / 20, shear: 1 },
      { y: -m / 20, dy: c / 40, moment: 1 },
    ]),
    fc.tuple(size, size).map(([r, k]) => [
      { y: 1, dy: r / 200 },
      { dy: k / 40, moment: 1, shear: r / 200 },
    ]),
  );
  const property = fc.property(end, end, size, size, size, (left, right, a, b, c) => {
    const problem = beam(left, right, {
      p2: `exp(${a / 200}*x)`,
      p1: `${b}*x/3`,
      p0: `${c}*9*x^2`,
    });
    const { eigenvalues, warnings } = solve(problem, { index: { from: 0, to: 4 } });
    expect(warnings).toEqual([]);
    const { eigenvalues: dense } = solve(problem, { index: { from: 0, to: 4 }, size: 44 });
    eigenvalues.forEach((each, n) =>
      expect(errorOf(each, String(dense[n].value))).toBeLessThan(each.errorEstimate + 1e-15),
    );
  });
  fc.assert(property, { seed: 4, numRuns: 8 });
});

test("Beck's column is warned of below its flutter load of 20.05, and refused above", () => {
  const column = (load) => beam('clamped', [{ moment: 1 }, { shear: 1, dy: -load }], { p1: -load });
  const { eigenvalues, warnings } = solve(column(20.05), { index: [0, 1] });
  expect(warnings.map(({ code }) => code)).toEqual(['count-unproved']);
  // The two frequencies meet at ω = 11.016.
  for (const { value } of eigenvalues)
    expect(Math.abs(Math.sqrt(value) - 11.016)).toBeLessThan(0.1);
  expect(refusal(() => solve(column(20.06)))).toMatch(
    /^invalid-problem.*not self-adjoint.*not real/,
  );
});

test('ends that are not self-adjoint are refused on a stepped beam', () => {
  const problem = beam('clamped', [{ moment: 1 }, { shear: 1, dy: -1 }], {
    p2: (x) => (x < 0.3 ? 1 : 2),
  });
  expect(refusal(() => solve(problem))).toMatch(/^invalid-problem.*smooth.*x = 0.3/);
});

test.each([
  [{ w: '0.5-x' }, /w is -0.5 at x = 1/],
  [{ p2: 'x' }, /p2 is 0 at x = 0/],
  [{ p2: '(x-0.3)^2' }, /p2 .* x = 0.3/],
  [{ p0: '1/(x-0.3)' }, /p0 .* x = 0.3/],
  [{ p1: (x) => (x > 0.6 && x < 0.61 ? NaN : 1) }, /p1 has no finite real value at x = 0.60/],
])('an ill-posed beam is refused by place: %o', (more, message) => {
  const text = refusal(() => solve(beam('clamped', 'free', more)));
  expect(text).toMatch(/^invalid-problem/);
  expect(text).toMatch(message);
});

test('noise in a coefficient is warned of, and the estimate holds', () => {
  const noisy = beam('clamped', 'free', { p2: (x) => Math.fround(1 + x) / (1 + x) });
  const { eigenvalues, warnings } = solve(noisy, { index: 0 });
  expect(warnings.map(({ code }) => code)).toEqual(['tolerance-not-reached']);
  expect(errorOf(eigenvalues[0], CANTILEVER[0])).toBeLessThan(eigenvalues[0].errorEstimate);
});

test('what is beyond reach is left out with a warning, or refused at once', () => {
  const { eigenvalues, warnings } = solve(beam('hinged', 'hinged'), { index: [1, 1e6] });
  expect(eigenvalues.map(({ index }) => index)).toEqual([1]);
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/1000000 is left out/),
  ]);
  const many = { index: { from: 0, to: 9999 } };
  expect(refusal(() => solve(beam('hinged', 'hinged'), many))).toMatch(/^limit-exceeded/);
});
