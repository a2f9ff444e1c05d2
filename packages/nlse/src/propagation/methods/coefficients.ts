/**
 * The published coefficients. Every set reads the same backwards and adds up to 1, so only its first
 * half is listed, without the middle entry or pair.
 */

export interface Halves {
  /** The number of inner flows. */
  stages: number;
  outer: readonly number[];
  inner: readonly number[];
}

/** Solution A. */
export const YOSHIDA_6: readonly number[] = [
  0.7845136104775573, 0.23557321335935813, -1.177679984178871,
];

/** Nine Strang steps. */
export const KAHAN_LI_6: readonly number[] = [
  0.3921614440073141, 0.33259913678935943, -0.7062461725576393, 0.0822135962935508,
];

/** Fifteen Strang steps. */
export const SUZUKI_8: readonly number[] = [
  0.741670364350613, -0.4091008258000316, 0.1907547102962384, -0.5738624711160822,
  0.2990641813036559, 0.33462491824529816, 0.3152930923967666,
];

/** Seventeen Strang steps. */
export const KAHAN_LI_8: readonly number[] = [
  0.13020248308889007, 0.5611629817751084, -0.38947496264484727, 0.1588419065551556,
  -0.39590389413323757, 0.1845396409783157, 0.25837438768632204, 0.2950117236093103,
];

/** For any two flows. */
export const BLANES_MOAN_4: Halves = {
  stages: 6,
  outer: [0.0792036964311957, 0.353172906049774, -0.0420650803577195],
  inner: [0.209515106613362, -0.143851773179818],
};

/** For any two flows. */
export const BLANES_MOAN_6: Halves = {
  stages: 10,
  outer: [
    0.0502627644003922, 0.413514300428344, 0.0450798897943977, -0.188054853819569, 0.54196067845078,
  ],
  inner: [0.148816447901042, -0.132385865767784, 0.067307604692185, 0.432666402578175],
};

/** Made for the nonlinear flow outside. */
export const NYSTROM_4: Halves = {
  stages: 6,
  outer: [0.0829844064174052, 0.396309801498368, -0.0390563049223486],
  inner: [0.245298957184271, 0.60487266571108],
};

/** Of order 6 only with the nonlinear flow outside. */
export const NYSTROM_6_OUTSIDE: Halves = {
  stages: 11,
  outer: [
    0.0414649985182624, 0.198128671918067, -0.0400061921041533, 0.0752539843015807,
    -0.0115113874206879,
  ],
  inner: [
    0.123229775946271, 0.290553797799558, -0.127049212625417, -0.246331761062075, 0.357208872795928,
  ],
};

/** Of order 6 only with the nonlinear flow inside. */
export const NYSTROM_6_INSIDE: Halves = {
  stages: 14,
  outer: [
    0.0378593198406116, 0.102635633102435, -0.0258678882665587, 0.314241403071447,
    -0.130144459517415, 0.106417700369543, -0.00879424312851058,
  ],
  inner: [
    0.09171915262446165, 0.183983170005006, -0.05653436583288827, 0.004914688774712854,
    0.143761127168358, 0.328567693746804,
  ],
};
