export type { Picture, PictureOptions } from './picture.js';
export { densityPicture } from './pictures/density.js';
export { eigenPicture, type EigenPictureOptions } from './pictures/eigen.js';
export { evolutionPicture, type EvolutionPictureOptions } from './pictures/evolution.js';
export { gratingPicture, type GratingPictureOptions } from './pictures/grating.js';
export { periodicPicture, type PeriodicPictureOptions } from './pictures/periodic.js';
export { signalPicture, type SignalPictureOptions } from './pictures/signal.js';
export { spectrumPicture, type SpectrumPictureOptions } from './pictures/spectrum.js';
export { pictureToSvg, type SvgOptions } from './svg.js';
