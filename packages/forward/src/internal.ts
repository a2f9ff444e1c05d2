/** Shared by the nft packages. Not for users: any release may change it. */
export { prepareBand, type Band } from './continuous/band.js';
export type { Scattered } from './continuous/scattered.js';
export { engineFor, type Engine } from './engine.js';
export { checkForwardOptions, EQUATIONS } from './equations.js';
export { PANEL_STRIDE, panelAt, panelValue, type Model } from './model/model.js';
export { PanelWriter } from './model/panel-writer.js';
export { INTERPOLATIONS, readSamples } from './model/reading.js';
export { inCellUnits } from './model/samples.js';
