import { eigenStudy, intervalStudy, propagationStudy } from './equations.js';
import type { CostStudy } from './study.js';
import {
  finderStudy,
  forwardStudy,
  inverseStudy,
  manakovStudy,
  periodicStudy,
  solitonStudy,
} from './transforms.js';

/** One or two for each family of methods. A new method joins its family's table through the registry. */
export const costStudies: readonly CostStudy[] = [
  forwardStudy,
  finderStudy,
  manakovStudy,
  periodicStudy,
  inverseStudy,
  solitonStudy,
  propagationStudy,
  eigenStudy,
  intervalStudy,
];
