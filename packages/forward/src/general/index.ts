export type { AknsSignal } from '../akns/spectrum.js';
