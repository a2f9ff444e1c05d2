export { readSignal, type ReadSignalOptions, type SignalFromFile } from './read-signal.js';
export { readSpectrum } from './spectrum/read.js';
export { writeSpectrum, type SpectrumFormat } from './spectrum/write.js';
