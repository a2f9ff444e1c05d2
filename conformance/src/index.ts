export { runningProduct, type Scattering } from './oracle/running-product.js';
export { chirpedSech, type ChirpedSechOptions } from './signals/chirped-sech.js';
export type { ClosedForm, ExactBoundState } from './signals/closed-form.js';
export { randomBurst, type Burst, type BurstOptions } from './signals/random-burst.js';
export { rectangle, type RectangleOptions } from './signals/rectangle.js';
