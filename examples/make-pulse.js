/** Prints pulse.csv. */
const SAMPLES = 1024;
const HALF_WIDTH = 32;
const AMPLITUDE = 3.4;
const CHIRP = 1.5;
const CARRIER = 1;

console.log('t,re,im');
for (let n = 0; n < SAMPLES; n++) {
  const t = HALF_WIDTH * ((2 * n + 1) / SAMPLES - 1);
  const envelope = 1 / Math.cosh(t);
  const phase = CHIRP * Math.log(envelope) - CARRIER * t;
  const parts = [Math.cos(phase), Math.sin(phase)].map((part) => AMPLITUDE * envelope * part);
  console.log([t, ...parts.map((part) => part.toExponential(14))].join(','));
}
