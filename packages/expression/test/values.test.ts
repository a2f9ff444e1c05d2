import { describe, expect, test } from 'vitest';
import { parseExpression } from '../src/index.js';
import table from './function-values.json' with { type: 'json' };

const real = (text: string, t: number = 0): number => parseExpression(text).real(t);

describe('grammar', () => {
  test.each([
    ['1+2*3', 7],
    ['-t^2', -9],
    ['2^3^2', 512],
    ['2**-1', 0.5],
    ['8/4/2', 1],
    ['1-2-3', -4],
    ['2*-t', -6],
    ['(-2)^t', -8],
    ['1e-3*1E3 + .5 + 2.', 3.5],
    ['2i*j', -2],
    ['(1+i)^4', -4],
    ['t.^2./3', 3],
    ['−π/pi', -1],
    ['log(e)', 1],
    ['gamma(t+2)', 24],
    ['step(0) + step(-1e-300) + sign(-t) + abs(3+4i)', 5],
  ])('%s at t = 3 is %d', (text, value) => {
    expect(real(text, 3)).toBe(value);
  });

  test('the variable may have any free name', () => {
    expect(parseExpression('xi^2', { variable: 'xi' }).real(4)).toBe(16);
    expect(() => parseExpression('e', { variable: 'e' })).toThrow(/no function or constant/);
  });

  test('a sum of 5000 terms needs no deep stack', () => {
    expect(real(Array(5000).fill('t').join('+'), 2)).toBe(10000);
  });

  test('changing a result does not change the formula', () => {
    parseExpression('pi').complex(0).re = 3;
    expect(real('pi')).toBe(Math.PI);
  });
});

describe('functions', () => {
  test.each(Object.entries(table.functions))('%s is right to rounding', (name, rows) => {
    for (const [x, y, re, im] of rows) {
      const value = parseExpression(`${name}(t + ${y}*i)`).complex(x);
      // erf and gamma magnify the rounding of their argument by about |z|².
      const condition = ['erf', 'gamma'].includes(name) ? 4 + x * x + y * y : 1;
      const error = Math.hypot(value.re - re, value.im - im) / Math.hypot(re, im);
      expect(error, `at ${x}, ${y}`).toBeLessThan(8 * Number.EPSILON * condition);
    }
  });

  test('a negated number lies on the upper side of the branch cut', () => {
    expect(parseExpression('log(-t)').complex(1)).toEqual({ re: 0, im: Math.PI });
    expect(parseExpression('sqrt(-t)').complex(4)).toEqual({ re: 0, im: 2 });
    expect(parseExpression('(-t)^0.5').complex(4).im).toBeCloseTo(2, 14);
  });

  test('a chirped sech has the modulus of sech and the phase 5 ln sech', () => {
    const { re, im } = parseExpression('sech(t)^(1+5*i)').complex(0.7);
    expect(Math.hypot(re, im)).toBeCloseTo(1 / Math.cosh(0.7), 15);
    expect(Math.atan2(im, re)).toBeCloseTo(-5 * Math.log(Math.cosh(0.7)), 14);
  });

  test('real refuses a complex value, but not rounding', () => {
    expect(() => real('sqrt(t)', -1)).toThrow(/must be real, but at t = -1/);
    expect(real('exp(i*pi)')).toBe(-1);
    expect(() => real('step(t+i)')).toThrow(/step needs a real argument/);
  });
});

describe('far out', () => {
  test.each([
    ['sech(t)', 0],
    ['sech(t+i)', 0],
    ['sech(t)^(1+5*i)', 0],
    ['exp(i*t)/cosh(t+i)', 0],
    ['sinh(t)/cosh(t)^2', 0],
    ['exp(t)/(1+exp(2*t))', 0],
    ['step(-abs(t))*exp(t^2)', 0],
    ['tanh(t+i)^2', 1],
    ['cosh(t)*sech(t)', 1],
    ['abs(sech(t)^(5i))', 1],
    ['cosh(t)^2/cosh(2*t)', 0.5],
    ['log(2*cosh(t))/1000', 1],
  ])('%s is %d at t = ±1000', (text, value) => {
    expect(real(text, 1000)).toBeCloseTo(value, 14);
    expect(real(text, -1000)).toBeCloseTo(value, 14);
  });

  test('a divisor that overflows before its dividend does not give 0', () => {
    expect(real('exp(t)/exp(t+1)', 709.5)).toBeCloseTo(1 / Math.E, 14);
  });

  test('a value that is really too large is refused', () => {
    expect(() => real('exp(t)', 1000)).toThrow(/too large at t = 1000/);
  });
});

describe('singularities', () => {
  test.each([
    ['sin(pi*t)/(pi*t)', 0, 1],
    ['sin(1e12*t)/(1e12*t)', 0, 1],
    ['sin(pi*(2*t-1))/(pi*(2*t-1))', 0.5, 1],
    ['(1-cos(t))/t^2', 0, 0.5],
    ['(1-cos(t))/t^2', 1e-9, 0.5],
    ['(t-sin(t))/t^3', 0, 1 / 6],
    ['(exp(t)-1)*t^-1', 0, 1],
    ['1/t-1/sin(t)', 0, 0],
    ['abs(t)*log(abs(t))', 0, 0],
    ['exp(-1/t^2)', 0, 0],
    ['1/gamma(t)', -1, 0],
    ['sin(5*pi*t)/sin(pi*t)', 3, 5],
    ['cos(pi*t/2)/(1-t^2)', 1, Math.PI / 4],
    ['cos(pi*t/2)/(1-t^2)', 1 + Number.EPSILON, Math.PI / 4],
    ['cos(0.35*pi*t)/(1-(0.7*t)^2)', 1 / 0.7, Math.PI / 4],
    ['step(1-t^2)*exp(-1/(1-t^2))', 1, 0],
  ])('%s at t = %d is its limit', (text, t, limit) => {
    expect(Math.abs(real(text, t) - limit)).toBeLessThan(1e-12);
  });

  test.each([
    ['1/t', 0],
    ['1/t^2', 0],
    ['1e-80/t^2', 0],
    ['sin(t)/t^2', 0],
    ['log(abs(t))', 0],
    ['abs(t)/t', 0],
    ['sin(1/t)', 0],
    ['gamma(t)', -2],
    ['1/(t-0.3)', 0.1 + 0.2],
    ['1/0', 5],
  ])('%s at t = %d is refused', (text, t) => {
    expect(() => parseExpression(text).complex(t)).toThrow(`no finite value at t = ${t},`);
  });

  test('next to a pole the value is simply large', () => {
    expect(real('1/t', 1e-20)).toBe(1e20);
    expect(real('1/(t-1)', 1 + 2 ** -40)).toBe(2 ** 40);
  });
});
