/** Why a call was refused. Codes are stable; messages may be reworded. */
export type ErrorCode =
  | 'invalid-signal'
  | 'invalid-spectrum'
  | 'invalid-problem'
  | 'invalid-option'
  | 'invalid-expression'
  | 'invalid-file'
  | 'unknown-method'
  | 'limit-exceeded'
  | 'breakdown';

/** Bad input. The message names the value at fault and the cure. */
export class NftError extends Error {
  override readonly name: string = 'NftError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** What is doubtful about a result. Codes are stable; messages may be reworded. */
export type WarningCode =
  | 'undersampled'
  | 'not-decayed'
  | 'reached-edge'
  | 'not-periodic'
  | 'beyond-band'
  | 'near-real-zero'
  | 'tolerance-not-reached'
  | 'count-unproved'
  | 'energy-mismatch'
  | 'multiple-eigenvalue'
  | 'unresolved-cluster'
  | 'out-of-range'
  | 'ill-conditioned'
  | 'too-short'
  | 'target-lowered'
  | 'noisy-target'
  | 'ignored-field'
  | 'no-such-eigenvalue'
  | 'indefinite-weight'
  | 'incomplete-spectrum';

export interface Warning {
  code: WarningCode;
  message: string;
}
