/** From a record of the sea's elevation to a periodic signal of the nonlinear Schrödinger equation. */
import { NftError, type Kappa, type Signal, type Warning } from '@nft/core';
import {
  at,
  checkFinite,
  checkOptionNames,
  checkSignal,
  complexArray,
  describe,
  rounded,
  scale,
  setAt,
} from '@nft/core/internal';
import { fft, inverseFft } from '@nft/poly';
import { nextPowerOfTwo } from '@nft/poly/internal';
import { carrierOf, type Carrier } from './dispersion.js';
import { FEWEST_WAVES, joiningLength, peakFrequency } from './record.js';

export interface SeaOptions {
  /** In metres. Deep water by default. */
  depth?: number;
  /** In hertz. By default the peak of the spectrum. */
  carrier?: number;
  /** The frequencies to keep, in hertz. By default from half to one and a half times the carrier. */
  band?: readonly [number, number];
}

/** The facts of a record and of its envelope, in metres, seconds and hertz. */
export interface SeaState extends Carrier {
  /** Null for deep water. */
  depth: number | null;
  /** Rounded to a whole number of waves in the period. */
  carrier: number;
  band: [number, number];
  /** Hm0, four standard deviations of the whole record. */
  significantHeight: number;
  /** The share of the variance that lies in the band. */
  varianceKept: number;
  /** The samples at the end that were left out, to make the ends join. */
  samplesDropped: number;
  /** The elevation within the band is Re(q e^{2πi·carrier·(t − start)})/scale, from the record's first time. */
  scale: number;
}

/** q is in 1/s and t in s. It obeys i q_z + q_tt + 2κ|q|²q = 0 with z = dispersion·x. */
export interface SeaEnvelope extends Signal {
  kappa: Kappa;
  sea: SeaState;
  warnings: Warning[];
}

/** k·Hm0/2 of the steepest wave that does not break. */
const STEEPEST = 0.45;

/** With less of the variance in the band, the envelope does not stand for the sea. Empirical. */
const LEAST_KEPT = 0.5;

/**
 * The normalised complex envelope of a real record, with the elevation in metres and the time in seconds.
 * The record is cut where it joins on to its start, and its band about the carrier is moved to zero frequency.
 */
export function seaEnvelope(record: Signal, options: SeaOptions = {}): SeaEnvelope {
  checkOptionNames(options, ['depth', 'carrier', 'band']);
  const { t0, dt, q } = checkSignal(record);
  const depth = options.depth === undefined ? Infinity : checkPositive('depth', options.depth);
  const { elevation, deviation } = centred(q);
  const count = elevation.length;
  const spectrumOf = (length: number): Signal['q'] =>
    fft({ re: elevation.subarray(0, length), im: new Float64Array(length) });
  const wanted =
    options.carrier === undefined
      ? peakFrequency(spectrumOf(count)) / (count * dt)
      : checkPositive('carrier', options.carrier);
  if (!(wanted * count * dt >= FEWEST_WAVES - 0.01 && wanted * dt < 0.5)) {
    throw new NftError(
      'invalid-option',
      `A carrier of ${rounded(wanted, 4)} Hz does not suit this record, which shows from ${rounded(FEWEST_WAVES / (count * dt), 4)} to ${rounded(0.5 / dt, 4)} Hz. Give a carrier in that range, and check that the times are in seconds.`,
    );
  }

  const length = joiningLength(elevation, 1 / (wanted * dt));
  const period = length * dt;
  const waves = Math.round(wanted * period);
  const carrier = waves / period;
  const [low, high] = options.band ? checkBand(options.band, wanted) : [carrier / 2, 1.5 * carrier];
  const first = Math.min(waves, Math.max(1, Math.ceil(low * period - 1e-9)));
  const last = Math.max(
    waves,
    Math.min(Math.ceil(length / 2) - 1, Math.floor(high * period + 1e-9)),
  );
  const wave = carrierOf(2 * Math.PI * carrier, depth);
  const factor = Math.sqrt(Math.abs(wave.nonlinearity) / (2 * wave.dispersion));

  // Twice the samples that the band needs leave no doubt about what lies between them.
  const samples = nextPowerOfTwo(4 * Math.max(waves - first, last - waves, 4));
  const spectrum = spectrumOf(length);
  const moved = complexArray(samples);
  let kept = 0;
  for (let k = first; k <= last; k++) {
    const term = scale(at(spectrum, k), 2 / length);
    kept += (term.re ** 2 + term.im ** 2) / 2;
    setAt(moved, (k - waves + samples) % samples, scale(term, samples * factor * deviation));
  }
  const sea: SeaState = {
    depth: depth === Infinity ? null : depth,
    carrier,
    band: [first / period, last / period],
    ...wave,
    significantHeight: 4 * deviation,
    varianceKept: kept / varianceOf(elevation.subarray(0, length)),
    samplesDropped: count - length,
    scale: factor,
  };
  const kappa = wave.nonlinearity < 0 ? -1 : 1;
  checkSteepness(sea);
  return { q: inverseFft(moved), t0, dt: period / samples, kappa, sea, warnings: warningsOf(sea) };
}

function checkPositive(name: string, value: unknown): number {
  if (checkFinite(name, value) > 0) return value as number;
  throw new NftError('invalid-option', `${name} must be above 0, not ${describe(value)}.`);
}

function checkBand(band: unknown, carrier: number): [number, number] {
  if (Array.isArray(band) && band.length === 2) {
    const [low, high] = band.map((edge) => checkFinite('An edge of the band', edge));
    if (low >= 0 && low < carrier && carrier < high) return [low, high];
  }
  throw new NftError(
    'invalid-option',
    `band must be two frequencies in hertz, one below and one above the carrier of ${rounded(carrier, 4)} Hz, not ${describe(band)}. Widen the band, or give a carrier within it.`,
  );
}

function varianceOf(values: Float64Array): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length;
}

/** The record less its mean, in units of its standard deviation. */
function centred({ re, im }: Signal['q']): { elevation: Float64Array; deviation: number } {
  const refuse = (message: string): never => {
    throw new NftError('invalid-signal', message);
  };
  if (im.some((value) => value !== 0)) {
    refuse('A record of elevation is real, but this one is complex. Choose one column of it.');
  }
  if (re.length <= 4 * FEWEST_WAVES) {
    refuse(`A record of ${re.length} samples is too short. It needs over ${4 * FEWEST_WAVES}.`);
  }
  const deviation = Math.sqrt(varianceOf(re));
  if (re.every((value) => value === re[0]) || !(deviation > 0 && deviation < Infinity)) {
    refuse(
      'The record holds no waves: its values are all the same, or out of range. Check the column.',
    );
  }
  const mean = re.reduce((sum, value) => sum + value, 0) / re.length;
  return { elevation: re.map((value) => (value - mean) / deviation), deviation };
}

function checkSteepness({ wavenumber, significantHeight, carrier }: SeaState): void {
  if ((wavenumber * significantHeight) / 2 <= 2 * STEEPEST) return;
  throw new NftError(
    'invalid-signal',
    `Waves ${rounded(significantHeight, 3)} m high with a period of ${rounded(1 / carrier, 3)} s would be far steeper than any that do not break. Check that the elevation is in metres and the time in seconds.`,
  );
}

function warningsOf({ varianceKept, band }: SeaState): Warning[] {
  if (varianceKept >= LEAST_KEPT) return [];
  const message = `The band from ${rounded(band[0], 3)} to ${rounded(band[1], 3)} Hz holds only ${Math.round(100 * varianceKept)}% of the record's variance, so the envelope describes only that part of the sea. Check the carrier and the band.`;
  return [{ code: 'beyond-band', message }];
}
