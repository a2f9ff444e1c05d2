/** Says how an input was understood, for a person to check. */
import { describe } from '@nft/core/internal';

type Title = string | number;

export function describeColumns(columns: {
  time?: Title;
  xi?: Title;
  value: Title;
  imag?: Title;
  angle?: Title;
  isPower?: boolean;
  value2?: Title;
  imag2?: Title;
}): string {
  const { time, xi, value, imag, angle, isPower, value2, imag2 } = columns;
  const size = isPower ? 'power' : 'magnitude';
  const uses = {
    time,
    ξ: xi,
    [angle !== undefined ? size : imag === undefined ? 'value' : 'real']: value,
    imaginary: imag,
    phase: angle,
    [imag2 === undefined ? 'second value' : 'second real']: value2,
    'second imaginary': imag2,
  };
  return Object.entries(uses)
    .filter(([, title]) => title !== undefined)
    .map(
      ([use, title]) => `${use} ${typeof title === 'number' ? `column ${title}` : describe(title)}`,
    )
    .join(', ');
}

export function shortened(formula: string): string {
  const line = formula.replace(/\s+/g, ' ');
  return line.length > 70 ? `${line.slice(0, 69)}…` : line;
}
