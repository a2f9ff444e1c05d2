export const EXIT_CODE = { done: 0, bug: 1, badInput: 2, strictWarning: 3 } as const;
