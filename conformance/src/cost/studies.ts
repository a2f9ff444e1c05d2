import { eigenStudy, propagationStudy } from './equations.js';
import type { CostStudy } from './study.js';
import {
  finderStudy,
  forwardStudy,
  inverseStudy,
  manakovStudy,
  periodicStudy,
} from './transforms.js';

/** One for each family of methods. A new method joins its family's table through the registry. */
export const costStudies: readonly CostStudy[] = [
  forwardStudy,
  finderStudy,
  manakovStudy,
  periodicStudy,
  inverseStudy,
  propagationStudy,
  eigenStudy,
];
