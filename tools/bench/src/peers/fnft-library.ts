/** Calls `fnft_nsev` of an FNFT 0.5 that is installed elsewhere. Complex arrays are interleaved. */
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

export interface Fnft {
  name: string;
  defaults: NsevOptions;
  nsev: Nsev;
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
  return {
    name,
    defaults: library.func('fnft_nsev_default_opts', options, [])() as NsevOptions,
    nsev: library.func('fnft_nsev', 'int32_t', parameters) as Nsev,
  };
}
