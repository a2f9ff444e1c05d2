/** Past these sizes a call is refused at once, before anything is allocated. */
export const LIMITS = {
  /** Samples of a signal, and points of a spectrum. */
  samples: 2 ** 24,
  fileBytes: 2 ** 30,
  expressionLength: 10_000,
  expressionDepth: 200,
  /** Estimated bound states of one signal. */
  boundStates: 10_000,
  /** Eigenvalues of one call. */
  eigenvalues: 1_000_000,
} as const;
