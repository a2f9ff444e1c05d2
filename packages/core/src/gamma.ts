import { add, complex, div, exp, log, mul, scale, sub, type Complex } from './complex.js';

/** B₂ₖ / (2k(2k − 1)) for k = 1 … 8, the coefficients of Stirling's series. */
const STIRLING = [
  1 / 12,
  -1 / 360,
  1 / 1260,
  -1 / 1680,
  1 / 1188,
  -691 / 360360,
  1 / 156,
  -3617 / 122400,
];

/** From this modulus on, the first term left out of the series is below 1e-17. */
const ASYMPTOTIC = 10;

/** A logarithm of Γ(z): the imaginary part is right modulo 2π. At a pole the real part is +∞. */
export function logGamma(z: Complex): Complex {
  if (z.re < 0.5) {
    const reflected = logGamma(complex(1 - z.re, -z.im));
    return sub(sub(complex(Math.log(Math.PI)), logSinPi(z)), reflected);
  }
  let w = z;
  let shifted = complex(1);
  while (w.re * w.re + w.im * w.im < ASYMPTOTIC ** 2) {
    shifted = mul(shifted, w);
    w = complex(w.re + 1, w.im);
  }
  const inverse = div(complex(1), w);
  const square = mul(inverse, inverse);
  const series = STIRLING.reduceRight((sum, c) => add(mul(sum, square), complex(c)), complex(0));
  const leading = sub(mul(complex(w.re - 0.5, w.im), log(w)), w);
  const correction = add(mul(series, inverse), complex(Math.log(2 * Math.PI) / 2));
  return add(sub(leading, log(shifted)), correction);
}

/** ln sin πz, without overflow for large |Im z| and without cancellation near the zeros. */
function logSinPi(z: Complex): Complex {
  const whole = Math.round(z.re);
  const x = Math.PI * (z.re - whole);
  const y = Math.PI * Math.abs(z.im);
  const fall = Math.expm1(-2 * y);
  const rest = complex(Math.sin(x) * (2 + fall), -Math.sign(z.im) * Math.cos(x) * fall);
  return add(complex(y), log(scale(rest, whole % 2 === 0 ? 0.5 : -0.5)));
}

export function gamma(z: Complex): Complex {
  return exp(logGamma(z));
}
