/** Numbers as a figure prints them. */
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function powerOfTen(exponent: number): string {
  const digits = String(Math.abs(exponent)).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `10${exponent < 0 ? '⁻' : ''}${digits}`;
}

export function withMinus(text: string): string {
  return text.replace('-', '−');
}

export function printed(value: number, digits: number = 4): string {
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split('e')
    .map(Number);
  if (!(Math.abs(exponent) > 4)) return withMinus(String(Number(value.toPrecision(digits))));
  return `${withMinus(String(mantissa))}×${powerOfTen(exponent)}`;
}
