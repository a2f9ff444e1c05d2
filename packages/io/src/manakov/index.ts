export { readManakovSpectrum } from './read.js';
