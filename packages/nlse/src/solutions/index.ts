export { evolveSpectrum } from './evolve.js';
