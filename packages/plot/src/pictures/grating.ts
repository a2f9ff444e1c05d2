/** A grating's profile, and its reflectance and delay against any target. All data are in SI units. */
import type { ComplexArray } from '@nft/core';
import { checkOptionNames, principalAngle } from '@nft/core/internal';
import { BLUE, SAND } from '../colours.js';
import type { Axis, Layer, Panel, Picture, PictureOptions, Row } from '../picture.js';
import { activeSpan, extentOf, peakOf, sizesOf } from '../series.js';
import { checkResult } from './check.js';

/** As much of what `analyseGrating` returns as is drawn. */
export interface DrawnResponse {
  kind?: 'bragg' | 'coupler';
  wavelength: Float64Array;
  reflectance: Float64Array;
  groupDelay?: Float64Array;
}

export interface GratingPictureOptions extends PictureOptions {
  /** A design serves as it is. */
  profile?: { z: ArrayLike<number>; coupling: ComplexArray };
  /** What was asked for, at the wavelengths of the response. */
  target?: { reflectance: Float64Array; groupDelay?: Float64Array };
}

/** Where less than this share of the peak is reflected, the delay is left out: it has poles at the nulls. */
const FAINT = 0.01;
const DEEPEST_DB = 60;

export function gratingPicture(
  response: DrawnResponse,
  options: GratingPictureOptions = {},
): Picture {
  checkOptionNames(options, ['title', 'profile', 'target']);
  checkResult('gratingPicture', response, ['wavelength', 'reflectance']);
  const { profile, target, title } = options;
  const { wavelength, reflectance, groupDelay } = response;
  const span = target && activeSpan(wavelength, [reflectance, target.reflectance]);
  const x: Axis = { name: 'Wavelength', unit: 'nm', factor: 1e9, span };
  const against = (found: Float64Array, wanted?: Float64Array): Layer[] => {
    const own: Layer = { kind: 'curve', x: wavelength, y: found, colour: BLUE };
    if (!wanted) return [own];
    const aim = { ...own, y: wanted, colour: SAND, width: 3.6, label: 'target' };
    return [aim, { ...own, width: 1.2, label: 'design' }];
  };

  const name = response.kind === 'coupler' ? 'Crossed power' : 'Reflectance';
  const inDb = (values: Float64Array): Float64Array =>
    values.map((value) => 10 * Math.log10(Math.max(0, value)));
  const peak = peakOf(reflectance, target?.reflectance ?? []);
  const top = peak > 0 ? 10 * Math.log10(peak) : 0;
  const linear: Panel = {
    title: name,
    x,
    y: { name, include: [0] },
    layers: against(reflectance, target?.reflectance),
  };
  const decibels: Panel = {
    title: 'In decibels',
    x: { ...x, span: undefined },
    y: { name, unit: 'dB', span: [top - DEEPEST_DB, top + 3] },
    layers: against(inDb(reflectance), target && inDb(target.reflectance)),
  };
  const rows: Row[] = profile ? [{ height: 140, panels: profilePanels(profile) }] : [];
  rows.push({ height: 160, panels: [linear, decibels] });
  if (groupDelay) {
    const lit = target?.reflectance ?? reflectance;
    const whereLit = (delays: Float64Array): Float64Array =>
      delays.map((delay, n) => (Math.min(lit[n], reflectance[n]) > FAINT * peak ? delay : NaN));
    const layers = against(whereLit(groupDelay), target?.groupDelay && whereLit(target.groupDelay));
    // A constant delay is drawn as one, and not as its magnified rounding.
    const [low, high] = extentOf(layers.map(({ y }) => y));
    const include = [low - 0.02 * Math.abs(low), high + 0.02 * Math.abs(high)];
    const y = { name: 'Group delay', unit: 's', prefixed: true, include };
    const across = { ...x, span: span ?? extentOf([wavelength]) };
    rows.push({
      height: 140,
      panels: [{ title: 'Delay, within 20 dB of the peak', x: across, y, layers }],
    });
  }
  return { title, rows };
}

function profilePanels({ z, coupling }: NonNullable<GratingPictureOptions['profile']>): Panel[] {
  const x: Axis = { name: 'Position z', unit: 'm', prefixed: true, include: [0] };
  const sizes = sizesOf(coupling);
  const curve = (y: Float64Array): Layer[] => [{ kind: 'curve', x: z, y, colour: BLUE }];
  return [
    { title: 'Coupling', x, y: { name: '|k|', unit: '1/m', include: [0] }, layers: curve(sizes) },
    {
      title: 'Phase of the coupling',
      x,
      y: {
        name: 'arg k',
        unit: 'π rad',
        factor: 1 / Math.PI,
        include: [-Math.PI / 4, Math.PI / 4],
      },
      layers: curve(unwrappedPhase(coupling, sizes)),
    },
  ];
}

/** A change of sign is a jump by π either way. It is taken towards 0, so that the jumps do not pile up. */
function unwrappedPhase({ re, im }: ComplexArray, sizes: Float64Array): Float64Array {
  const least = 1e-9 * peakOf(sizes);
  let phase = 0;
  let jumps = 0;
  return sizes.map((size, n) => {
    if (!(size > least)) return NaN;
    let turn = principalAngle(Math.atan2(im[n], re[n]) - phase);
    if (Math.abs(turn) > 0.75 * Math.PI) {
      const way = jumps > 0 ? -1 : 1;
      if (turn * way < 0) turn += 2 * Math.PI * way;
      jumps += way;
    }
    phase += turn;
    return phase;
  });
}
