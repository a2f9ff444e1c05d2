export { writePeriodicSpectrum } from './write.js';
