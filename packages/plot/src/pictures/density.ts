/** A spectral density, and its integral. */
import { checkOptionNames } from '@nft/core/internal';
import { BLUE } from '../colours.js';
import { printed } from '../notation.js';
import type { Axis, Panel, Picture, PictureOptions } from '../picture.js';
import { extentOf } from '../series.js';
import { checkResult } from './check.js';

type Values = readonly { lambda: number; value: number; logValue?: number }[];

/** As much of what `spectralDensity` returns as is drawn. */
export interface DrawnDensity {
  density: Values;
  spectralFunction?: Values;
  pointMass?: { value: number } | null;
}

/** Values that span more decades than this get a logarithmic axis. */
const LINEAR_DECADES = 2.5;

export function densityPicture(result: DrawnDensity, options: PictureOptions = {}): Picture {
  checkOptionNames(options, ['title']);
  checkResult('densityPicture', result, ['density']);
  const { density, spectralFunction = [], pointMass } = result;
  const panels = [valuePanel('Spectral density', 'f(λ)', density)];
  if (spectralFunction.length > 0) {
    const mass = pointMass?.value ? `; point masses ${printed(pointMass.value)}` : '';
    panels.push(valuePanel(`Integral${mass}`, '∫ f dλ from 0', spectralFunction));
  }
  return { title: options.title, rows: [{ height: 240, panels }] };
}

function valuePanel(title: string, name: string, points: Values): Panel {
  const lambda = points.map((point) => point.lambda);
  const x = onAxis('λ', lambda, lambda.map(Math.log10));
  const y = onAxis(
    name,
    points.map(({ value }) => value),
    points.map(({ value, logValue = Math.log(value) }) => logValue / Math.LN10),
  );
  return {
    title,
    x: x.axis,
    y: y.axis,
    layers: [{ kind: 'curve', x: x.values, y: y.values, colour: BLUE }],
  };
}

function onAxis(name: string, values: number[], logs: number[]): { axis: Axis; values: number[] } {
  const [low, high] = extentOf([logs]);
  const logarithmic = high - low > LINEAR_DECADES || high < -300;
  if (logarithmic)
    return { axis: { name, logarithmic, include: [low - 0.1, high + 0.1] }, values: logs };
  return { axis: { name, include: [0, 1.02 * 10 ** high] }, values };
}
