export { describeFile, type FileDescription, type FileEntry } from './describe-file.js';
export { openFile, type OpenFileOptions } from './open-file.js';
export { writeArrays, type ArraysFormat } from './arrays/write.js';
export { readDensityProblem, type DensityProblemFromFile } from './density/read.js';
export { writeDensity, type DensityFormat } from './density/write.js';
export {
  readCoefficient,
  type CoefficientFromFile,
  type ReadCoefficientOptions,
} from './eigen/read-coefficient.js';
export { readProblem } from './eigen/read-problem.js';
export type { ProblemFromFile } from './eigen/types.js';
export { writeEigenvalues, type EigenvaluesFormat } from './eigen/write.js';
export { readGratingProfile, type ProfileFromFile } from './grating/read-profile.js';
export {
  readGratingTarget,
  type ReadTargetOptions,
  type TargetFromFile,
} from './grating/read-target.js';
export { writeGratingDesign, writeGratingResponse, type GratingFormat } from './grating/write.js';
export { readPrescribedSpectrum } from './prescribed/read.js';
export type { PrescribedFromFile, ReadPrescribedOptions } from './prescribed/types.js';
export { readSignal, type ReadSignalOptions, type SignalFromFile } from './read-signal.js';
export { writeSignal, type SignalFormat } from './signal/write.js';
export { readSpectrum } from './spectrum/read.js';
export { writeSpectrum, type SpectrumFormat } from './spectrum/write.js';
export * from './propagation/index.js';
export * from './periodic/index.js';
export * from './manakov/index.js';
