/** The quantities of a fibre. Each is returned in ps, km, W and dB, which a bare number is in too. */
import type { Dimension } from '../arguments/quantities.js';

export const TIME_UNITS = { fs: -3, ps: 0, ns: 3, us: 6, µs: 6, μs: 6, ms: 9, s: 12 };

export const TIME: Dimension = { units: TIME_UNITS, bareBelow: Infinity, example: '10ps' };

export const DISTANCE: Dimension = {
  units: { mm: -6, cm: -5, m: -3, km: 0 },
  bareBelow: Infinity,
  example: '80km',
};

export const SPAN: Dimension = { ...DISTANCE, bareBelow: 1000 };

export const BETA2: Dimension = {
  units: { 'ps^2/km': 0, 'ps^2/m': 3, 'fs^2/mm': 0, 'fs^2/m': -3, 's^2/m': 27 },
  bareFrom: 1e-12,
  bareBelow: Infinity,
  example: '-21.7ps^2/km',
};

export const BETA3: Dimension = {
  units: { 'ps^3/km': 0, 'ps^3/m': 3, 'fs^3/mm': -3, 'fs^3/m': -6, 's^3/m': 39 },
  bareFrom: 1e-12,
  bareBelow: Infinity,
  example: '0.13ps^3/km',
};

export const DISPERSION_PARAMETER: Dimension = {
  units: { 'ps/nm/km': 0, 'ps/km/nm': 0, 's/m^2': 6 },
  bareFrom: 1e-3,
  bareBelow: Infinity,
  example: '17ps/nm/km',
};

export const GAMMA: Dimension = {
  units: { '/W/km': 0, '/km/W': 0, '/W/m': 3, '/m/W': 3 },
  bareFrom: 0.02,
  bareBelow: Infinity,
  example: '1.3/W/km',
};

export const LOSS: Dimension = {
  units: { 'dB/km': 0, 'dB/m': 3, 'dB/cm': 5 },
  bareBelow: Infinity,
  example: '0.2dB/km',
};

export const BANDWIDTH: Dimension = {
  units: { MHz: -6, GHz: -3, THz: 0 },
  bareBelow: Number.MIN_VALUE,
  example: '50GHz',
};

export const DECIBELS: Dimension = { units: { dB: 0 }, bareBelow: Infinity, example: '5dB' };

/** ps²/km and ps2/km as ps^2/km, and /(W·km) as /W/km. */
export function plainUnits(text: string): string {
  return text
    .replace(/s[²2](?=\/)/, 's^2')
    .replace(/s[³3](?=\/)/, 's^3')
    .replace(/\/\((W|nm|k?m)[ *·.]?(W|nm|k?m)\)\s*$/, '/$1/$2');
}
