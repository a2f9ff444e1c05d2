/**
 * The series of a pencil about one centre. The paper takes one u₀ for the whole domain, and loses a
 * digit or more with each eigenvalue away from the centre. Here every panel has its own, and is so
 * short that its series hardly cancels anywhere on the disc.
 */
import { NftError, type Complex } from '@nft/core';
import { abs, rounded, scale, sub } from '@nft/core/internal';
import { MOST_PANELS, type Mesh } from './mesh.js';
import { largest } from './nodes.js';
import { partsOf, shiftedTerms, type Panel } from './panel.js';
import { pieceOf, type Disc, type Piece } from './piece.js';

export interface Expansion extends Disc {
  mesh: Mesh;
  pieces: readonly Piece[];
}

/** The most that h √|V/p| may be on a panel: on the whole disc, and at its centre. Both are below π. */
const DISC_PHASE = 2.5;
const CENTRE_PHASE = 1.5;

/** Halvings after which what is unresolved of u₀ is left to the error bound. */
const MOST_HALVINGS = 3;

export function variableAt({ centre, radius }: Disc, lambda: Complex): Complex {
  return scale(sub(lambda, centre), 1 / radius);
}

function partsNeeded(panel: Panel, { centre, radius }: Disc): number {
  const sizes = shiftedTerms(panel, centre, radius).map(largest);
  const phase = (size: number): number =>
    (panel.to - panel.from) * Math.sqrt(panel.compliance.size * size);
  const whole = sizes.reduce((sum, size) => sum + size);
  return Math.max(
    1,
    Math.ceil(Math.max(phase(whole) / DISC_PHASE, phase(sizes[0]) / CENTRE_PHASE)),
  );
}

function tooFar({ centre, radius }: Disc): never {
  throw new NftError(
    'limit-exceeded',
    `For |λ| up to ${rounded(abs(centre) + radius)} the solutions oscillate or grow too fast for the method spps: they need more than ${MOST_PANELS} panels. Stay nearer to λ = 0. For a real problem with a single w, the method shooting has no such limit.`,
  );
}

/**
 * The expansion on a disc. If the centre lies in the disc of an `earlier` one, this is a spectral shift:
 * u₀ is the sum of the earlier series. A disc that needs far fewer panels starts afresh.
 */
export function expand(mesh: Mesh, disc: Disc, earlier?: Expansion): Expansion {
  const counts = mesh.panels.map((panel) => partsNeeded(panel, disc));
  const needed = counts.reduce((sum, count) => sum + count);
  if (!(needed <= MOST_PANELS)) tooFar(disc);

  const pieces: Piece[] = [];
  const cover = (panel: Panel, halvings: number, start?: { piece: Piece; z: Complex }): void => {
    const count = partsNeeded(panel, disc);
    const piece = count > 1 ? undefined : pieceOf(panel, disc, halvings >= MOST_HALVINGS, start);
    if (piece) pieces.push(piece);
    if (pieces.length > 2 * MOST_PANELS || halvings > 40) tooFar(disc);
    if (piece) return;
    for (const part of partsOf(mesh.pencil, panel.from, panel.to, Math.max(2, count))) {
      cover(part, count > 1 ? halvings : halvings + 1);
    }
  };
  const z = earlier && variableAt(earlier, disc.centre);
  if (earlier && z && abs(z) <= 1 && earlier.pieces.length <= 2 * needed) {
    for (const piece of earlier.pieces) cover(piece.panel, 0, { piece, z });
  } else {
    for (const panel of mesh.panels) cover(panel, 0);
  }
  return { mesh, centre: disc.centre, radius: disc.radius, pieces };
}
