/** A picture as plain data: what to show, before any size or scale is chosen. */

export type Span = readonly [number, number];

export interface Axis {
  name: string;
  unit?: string;
  /** Takes the data to the unit. Default 1. */
  factor?: number;
  /** Lets the unit take the SI prefix that suits the data. */
  prefixed?: boolean;
  /** For data that are logarithms to base 10. The ticks name the powers. */
  logarithmic?: boolean;
  /** By default, all the data with some room around them. */
  span?: Span;
  /** Values that the default span must hold too. */
  include?: readonly number[];
  /** Puts ticks at whole numbers only. */
  whole?: boolean;
  /** The places of the ticks with their texts, in place of round numbers. */
  ticks?: ReadonlyMap<number, string>;
}

export type Marker = 'disc' | 'ring' | 'cross' | 'square' | 'triangle';

export interface Layer {
  /**
   * A `curve` is a function of x, and a `path` is any line. `shade` fills the panel's height between
   * each pair of x, and `rules` crosses it at each y. NaN leaves a gap.
   */
  kind: 'curve' | 'path' | 'shade' | 'rules' | 'tags' | Marker;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  colour: string;
  /** For the legend. */
  label?: string;
  dashed?: boolean;
  width?: number;
  /** A text beside each marker, or at each point of the kind `tags`. */
  tags?: readonly string[];
}

/** Rows of values at rising y, each of equal cells that fill the span of x. */
export interface ColourMap {
  x: Span;
  y: readonly number[];
  rows: readonly Float64Array[];
  value: Axis;
}

export interface Panel {
  title: string;
  x: Axis;
  y: Axis;
  layers: Layer[];
  map?: ColourMap;
  /** Written across the middle, to say why there is little to see. */
  note?: string;
}

export interface Row {
  /** Of the frames, in pixels. */
  height: number;
  panels: Panel[];
}

/** For `pictureToSvg`. Its fields may change from release to release. */
export interface Picture {
  title?: string;
  rows: Row[];
}

export interface PictureOptions {
  /** Any text. A long one is cut short. */
  title?: string;
}
