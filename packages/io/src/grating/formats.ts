/** A version rises only when a reader of the old one would misread the new. */
export const RESPONSE_FORMAT = { format: 'nft-grating-response', version: 1 } as const;
export const DESIGN_FORMAT = { format: 'nft-grating-design', version: 1 } as const;
