/** Targets for common filters. All units are SI. */
import { NftError } from '@nft/core';
import { checkCount, checkFinite, checkOptionNames } from '@nft/core/internal';
import { checkPositive, refuseOption, SPEED_OF_LIGHT } from '../waveguide.js';
import type { GratingTarget } from './target.js';

export interface FlatTop {
  /** The wavelength in the middle. */
  centre: number;
  /** The width of the flat part, as a wavelength. */
  bandwidth: number;
  /** The width of each edge, over which the amplitude falls as a raised cosine. Default: half the bandwidth. */
  edge?: number;
  /** The reflectance of the flat part. Default 0.9. */
  peak?: number;
}

export interface DispersionCompensator extends FlatTop {
  /** The slope of the grating's group delay by the wavelength: minus that of the fibre. 1 ps/nm is 1e-3. */
  dispersion: number;
}

export interface Multichannel extends FlatTop {
  channels: number;
  /** From one channel to the next, as a wavelength at the centre. They are evenly spaced in frequency. */
  spacing: number;
  /** Within each channel. Default 0. */
  dispersion?: number;
}

const NAMES = ['centre', 'bandwidth', 'edge', 'peak'];
const ROWS_PER_EDGE = 40;
const MOST_ROWS = 2 ** 20;

/** A flat band between smooth edges. It has no phase, so a design assumes one. */
export function flatTopTarget(options: FlatTop): GratingTarget {
  checkOptionNames(options, NAMES);
  const { wavelength, reflectance } = comb({ ...options, channels: 1, spacing: 0 });
  return { wavelength, reflectance };
}

/** A flat band whose group delay is linear in the frequency. */
export function dispersionCompensatorTarget(options: DispersionCompensator): GratingTarget {
  checkOptionNames(options, [...NAMES, 'dispersion']);
  checkFinite('dispersion', options.dispersion);
  return comb({ ...options, channels: 1, spacing: 0 });
}

/** Equal flat bands. Their phases are staggered, so that the index modulation grows only as the root of their number. */
export function multichannelTarget(options: Multichannel): GratingTarget {
  checkOptionNames(options, [...NAMES, 'channels', 'spacing', 'dispersion']);
  checkPositive('spacing, in m,', options.spacing, '0.8e-9');
  return comb(options);
}

/** x is the offset in frequency, in the units of wavelength that it has at the centre. */
function comb(options: Multichannel): GratingTarget {
  const centre = checkPositive('centre, in m,', options.centre, '1550e-9');
  const bandwidth = checkPositive('bandwidth, in m,', options.bandwidth, '0.4e-9');
  const edge = checkPositive('edge, in m,', options.edge ?? bandwidth / 2, '0.2e-9');
  const peak = checkPositive('peak', options.peak ?? 0.9, '0.9');
  const dispersion = checkFinite('dispersion', options.dispersion ?? 0);
  const channels = checkCount('channels', options.channels);
  const { spacing } = options;
  const width = bandwidth + 2 * edge;
  if (peak > 1) refuseOption(`peak is a reflectance, and cannot be above 1, as ${peak} is.`);
  if (channels > 1 && spacing < width * (1 - 1e-9)) {
    refuseOption(
      'The channels overlap: their spacing must be at least the bandwidth and two edges. Make the edges or the bandwidth narrower.',
    );
  }
  const reach = ((channels - 1) * spacing) / 2 + width;
  if (reach >= centre / 2) refuseOption('The band is as wide as its wavelength. Check the units.');
  const half = Math.ceil((reach * ROWS_PER_EDGE) / Math.min(edge, width / 4));
  if (2 * half > MOST_ROWS) {
    throw new NftError(
      'limit-exceeded',
      'The edges are too narrow for so wide a band. Widen them.',
    );
  }

  const column = (): Float64Array => new Float64Array(2 * half + 1);
  const [wavelength, reflectance, phase, groupDelay] = [column(), column(), column(), column()];
  for (let n = 0; n <= 2 * half; n++) {
    const x = (reach * (half - n)) / half;
    const middle = (channels - 1) / 2;
    const channel = Math.max(0, Math.min(channels - 1, Math.round(x / (spacing || 1) + middle)));
    const offset = x - (channel - middle) * spacing;
    const fall = Math.max(0, Math.abs(offset) - bandwidth / 2) / edge;
    wavelength[n] = centre / (1 + x / centre);
    reflectance[n] = fall < 1 ? peak * Math.cos((Math.PI / 2) * fall) ** 4 : 0;
    groupDelay[n] = -dispersion * offset;
    // Schroeder's phases spread the beats of the channels evenly along the grating.
    phase[n] =
      Math.PI +
      (Math.PI * (channel - middle) ** 2) / channels -
      Math.PI * SPEED_OF_LIGHT * dispersion * (offset / centre) ** 2;
  }
  return { wavelength, reflectance, phase, groupDelay };
}
