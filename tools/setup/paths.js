import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The top of the checkout. */
export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Holds pnpm, the stamps and the lock. It lies outside node_modules, which pnpm may empty. */
export const STATE = join(ROOT, '.setup');
