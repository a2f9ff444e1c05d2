import type { ManakovBoundState, ManakovContinuousSpectrum, ManakovSpectrum } from '@nft/core';
import { checkFormat } from '../json/document.js';
import { parseJson, type Field } from '../json/field.js';
import { SPECTRUM_FORMAT } from '../spectrum/format.js';
import { eigenvalueOf, LOG_OF_ZERO, recordsOf, UNDEFINED } from '../spectrum/read.js';
import { pairOf, pairsOf } from './pairs.js';

/** Reads the JSON that `writeSpectrum` writes for two polarisations. Unknown fields are ignored. */
export function readManakovSpectrum(bytes: Uint8Array): ManakovSpectrum {
  const root = parseJson(bytes);
  checkFormat(root, SPECTRUM_FORMAT);
  return {
    equation: root.get('equation').oneOf(['manakov']),
    ...recordsOf(root),
    continuous: continuousOf(root.get('continuous')),
    boundStates: root.get('boundStates').items().map(boundStateOf),
  };
}

function continuousOf(part: Field): ManakovContinuousSpectrum {
  const xi = part.get('xi').numbers();
  return {
    xi,
    a: part.get('a').complexes(xi.length),
    b: pairsOf(part.get('b'), xi.length),
    reflection: pairsOf(part.get('reflection'), xi.length, UNDEFINED),
    errorEstimate: part.get('errorEstimate').number(Infinity),
    reflectionErrorEstimate: part.get('reflectionErrorEstimate').number(Infinity),
    ...part.optional(['logA'], (log) => log.complexes(xi.length, LOG_OF_ZERO)),
    ...part.optional(['logB'], (log) => pairsOf(log, xi.length, LOG_OF_ZERO)),
  };
}

function boundStateOf(state: Field): ManakovBoundState {
  return {
    ...eigenvalueOf(state),
    norming: state.get('norming').orNull(pairOf),
    residue: state.get('residue').orNull(pairOf),
    ...state.optional(['normingDerivative'], pairOf),
    ...state.optional(['logNorming', 'logResidue', 'logNormingDerivative'], (log) =>
      pairOf(log, LOG_OF_ZERO),
    ),
  };
}
