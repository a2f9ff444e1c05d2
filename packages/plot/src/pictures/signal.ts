/** A signal against time. */
import type { ComplexArray, Equation, Signal } from '@nft/core';
import { checkOptionNames, checkSignal } from '@nft/core/internal';
import { BLUE, INK, RED } from '../colours.js';
import type { Axis, Layer, Panel, Picture, PictureOptions } from '../picture.js';
import { activeSpan, isReal, sizesOf, timesOf, windowOf } from '../series.js';

/** With its second polarisation, or the second potential of the AKNS system. */
export type AnySignal = Signal & { q2?: ComplexArray; r?: ComplexArray };

export interface SignalPictureOptions extends PictureOptions {
  /** `fibre` is for a signal in ps and √W, and shows its power. */
  units?: 'fibre';
  /** The units of any other signal. */
  timeUnit?: string;
  valueUnit?: string;
}

export const FIBRE_TIME: Axis = { name: 'Time', unit: 's', factor: 1e-12, prefixed: true };
export const FIBRE_POWER: Axis = { name: 'Power', unit: 'W', prefixed: true, include: [0] };

/** The whole of a signal. */
export function signalPicture(signal: AnySignal, options: SignalPictureOptions = {}): Picture {
  checkOptionNames(options, ['title', 'units', 'timeUnit', 'valueUnit']);
  const panel = signalPanel(signal, { ...options, isWhole: true });
  return { title: options.title, rows: [{ height: 260, panels: [panel] }] };
}

export function signalPanel(
  given: AnySignal,
  options: SignalPictureOptions & { equation?: Equation | 'manakov'; isWhole?: boolean },
): Panel {
  const signal = { ...given, ...checkSignal(given) };
  const isFibre = options.units === 'fibre';
  const name = options.equation?.endsWith('gordon') ? 'u' : 'q';
  const t = timesOf(signal);
  const curves = isFibre ? powersOf(signal) : partsOf(signal, name);
  const values = curves.map(({ y }) => y);
  const span = (options.isWhole ? undefined : activeSpan(t, values)) ?? windowOf(signal);
  return {
    title: 'Signal',
    x: {
      ...(isFibre
        ? FIBRE_TIME
        : {
            name: 'Time t',
            unit: options.timeUnit,
            prefixed: options.timeUnit === 's' && signal.dt < 1e-3,
          }),
      span,
    },
    y: isFibre
      ? FIBRE_POWER
      : {
          name: curves.length > 1 ? 'Amplitude' : `${name}(t)`,
          unit: options.valueUnit,
          include: [0],
        },
    layers: curves.map((curve) => ({ kind: 'curve', x: t, ...curve })),
  };
}

type Curve = Omit<Layer, 'kind' | 'x'>;

function powersOf({ q, q2 }: AnySignal): Curve[] {
  const powerOf = (field: ComplexArray): Float64Array => sizesOf(field).map((size) => size * size);
  if (!q2) return [{ y: powerOf(q), colour: BLUE }];
  return [
    { y: powerOf(q), colour: BLUE, label: 'polarisation 1' },
    { y: powerOf(q2), colour: RED, label: 'polarisation 2', dashed: true },
  ];
}

function partsOf({ q, q2, r }: AnySignal, name: string): Curve[] {
  const second = q2 ?? r;
  if (second) {
    const names = q2 ? ['q₁', 'q₂'] : ['q', 'r'];
    const areReal = isReal(q) && isReal(second);
    return [q, second].map((field, k) => ({
      y: areReal ? field.re : sizesOf(field),
      label: areReal ? names[k] : `|${names[k]}|`,
      colour: [BLUE, RED][k],
      dashed: k > 0,
    }));
  }
  if (isReal(q)) return [{ y: q.re, colour: BLUE }];
  return [
    { y: q.re, colour: BLUE, label: `Re ${name}`, width: 0.9 },
    { y: q.im, colour: RED, label: `Im ${name}`, width: 0.9 },
    { y: sizesOf(q), colour: INK, label: `|${name}|` },
  ];
}
