/** Calls the transforms of an FNFT 0.5 that is installed elsewhere. Complex arrays are interleaved. */
import koffi from 'koffi';

/** The fields of FNFT's options that the benchmarks set. The rest keep their defaults. */
export interface NsevOptions {
  scheme: number;
  richardson: number;
  continuousType?: number;
  subsamples?: number;
  tolerance?: number;
}

/** Returns 0 on success. A part of the spectrum whose arrays are null is not computed. */
type Nsev = (
  samples: number,
  q: Float64Array,
  firstAndLastTime: Float64Array,
  points: number,
  continuous: Float64Array | null,
  firstAndLastXi: Float64Array | null,
  capacityThenCount: [number] | null,
  eigenvalues: Float64Array | null,
  normingConstants: Float64Array | null,
  kappa: number,
  options: NsevOptions,
) => number;

export interface InverseOptions {
  scheme: number;
  continuousType: number;
  method: number;
  oversampling: number;
}

/** Returns 0 on success, and may overwrite `continuous`. */
type NsevInverse = (
  points: number,
  continuous: Float64Array,
  firstAndLastXi: Float64Array,
  boundStates: 0,
  eigenvalues: null,
  normingConstants: null,
  samples: number,
  q: Float64Array,
  firstAndLastTime: Float64Array,
  kappa: number,
  options: InverseOptions,
) => number;

/** Fills in the ends of the one grid of ξ that the inverse transform accepts. */
type InverseXi = (
  samples: number,
  firstAndLastTime: Float64Array,
  points: number,
  firstAndLastXi: Float64Array,
  scheme: number,
) => number;

export interface Fnft {
  name: string;
  defaults: NsevOptions;
  nsev: Nsev;
  inverseDefaults: InverseOptions;
  inverse: NsevInverse;
  inverseXi: InverseXi;
}

/** The library that FNFT_LIB names, or null if it names none. */
export function loadFnft(): Fnft | null {
  const path = process.env.FNFT_LIB;
  if (!path) return null;
  const library = koffi.load(path);
  const [major, minor, patch] = [[0], [0], [0]];
  const version = library.func(
    'int32_t fnft_version(_Out_ size_t *, _Out_ size_t *, _Out_ size_t *, void *)',
  );
  version(major, minor, patch, new Uint8Array(64));
  const name = `FNFT ${major[0]}.${minor[0]}.${patch[0]}`;
  if (!name.startsWith('FNFT 0.5.')) {
    throw new Error(`FNFT_LIB names ${name}, but only the layout of 0.5's options is known.`);
  }
  // The search provokes warnings by design. Its results are judged by their errors.
  library.func('void fnft_errwarn_setprintf(void *)')(null);

  const options = koffi.struct({
    filtering: 'int',
    localization: 'int',
    iterations: 'size_t',
    tolerance: 'double',
    subsamples: 'size_t',
    discreteType: 'int',
    continuousType: 'int',
    normalization: 'int32_t',
    scheme: 'int',
    richardson: 'size_t',
    box: koffi.array('double', 4),
  });
  const signal = ['size_t', 'double *', 'double *'];
  const continuous = ['size_t', 'double *', 'double *'];
  const discrete = [koffi.inout('size_t *'), 'double *', 'double *'];
  const parameters = [...signal, ...continuous, ...discrete, 'int32_t', koffi.pointer(options)];

  const inverseOptions = koffi.struct({
    scheme: 'int',
    continuousType: 'int',
    method: 'int',
    discreteType: 'int',
    iterations: 'size_t',
    oversampling: 'size_t',
  });
  const spectrum = [...continuous, 'size_t', 'double *', 'double *'];
  const inverseParameters = [...spectrum, ...signal, 'int32_t', koffi.pointer(inverseOptions)];
  const xiParameters = ['size_t', 'double *', 'size_t', 'double *', 'int'];
  return {
    name,
    defaults: library.func('fnft_nsev_default_opts', options, [])() as NsevOptions,
    nsev: library.func('fnft_nsev', 'int32_t', parameters) as Nsev,
    inverseDefaults: library.func(
      'fnft_nsev_inverse_default_opts',
      inverseOptions,
      [],
    )() as InverseOptions,
    inverse: library.func('fnft_nsev_inverse', 'int32_t', inverseParameters) as NsevInverse,
    inverseXi: library.func('fnft_nsev_inverse_XI', 'int32_t', xiParameters) as InverseXi,
  };
}
