import type { Command } from 'commander';

interface Entry {
  name: string;
  summary: string;
  /** Called only for the command that was typed, so that none pays for another's imports. */
  load: () => Promise<{ define: (command: Command) => void }>;
}

export const COMMANDS: readonly Entry[] = [
  {
    name: 'forward',
    summary: 'find the solitons and radiation of a signal',
    load: () => import('./forward.js'),
  },
  {
    name: 'inverse',
    summary: 'find the signal that has a given spectrum',
    load: () => import('./inverse.js'),
  },
  {
    name: 'periodic',
    summary: 'find the bands and unstable modes of a periodic signal',
    load: () => import('./periodic.js'),
  },
  {
    name: 'propagate',
    summary: 'send a signal along a fibre, or solve the nonlinear Schrödinger equation',
    load: () => import('./propagate.js'),
  },
  {
    name: 'solution',
    summary: 'write an exact soliton, breather or rogue wave',
    load: () => import('./solution.js'),
  },
  {
    name: 'grating',
    summary: 'analyse or design a Bragg grating or a coupler',
    load: () => import('./grating.js'),
  },
  {
    name: 'eigen',
    summary: 'find the eigenvalues of a Sturm–Liouville problem or a beam',
    load: () => import('./eigen.js'),
  },
  {
    name: 'density',
    summary: 'find the spectral density of a potential on a half-line',
    load: () => import('./density.js'),
  },
  {
    name: 'read',
    summary: 'show what is in a file and how it is understood, or convert it',
    load: () => import('./read.js'),
  },
  {
    name: 'methods',
    summary: 'list the methods that --method takes',
    load: () => import('./methods.js'),
  },
];
