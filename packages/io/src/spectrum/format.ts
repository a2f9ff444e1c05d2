/** The version rises only when a reader of the old one would misread the new. */
export const SPECTRUM_FORMAT = { format: 'nft-spectrum', version: 1 } as const;
