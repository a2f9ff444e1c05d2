/** Okabe and Ito's palette, whose colours stay apart under every common kind of colour blindness. */
export const BLUE = '#0072b2';
export const RED = '#d55e00';
export const GREEN = '#009e73';
export const ORANGE = '#e69f00';
export const PURPLE = '#cc79a7';
export const SKY = '#56b4e9';

export const INK = '#1a1a1a';
export const GREY = '#8c8c8c';

/** Tints of the orange and the blue, to lie behind a line. */
export const SAND = '#f2c566';
export const PALE = '#dcebf5';

const CYCLE = [BLUE, RED, GREEN, PURPLE, ORANGE, SKY];

export function colourOf(index: number): string {
  return CYCLE[index % CYCLE.length];
}
