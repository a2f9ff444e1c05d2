/** The flags that describe a fibre. Any of them turns a command to physical units. */
import type { Fibre } from '@nft/nlse';
import type { Command } from 'commander';
import { parseQuantity, WAVELENGTH, type Dimension } from '../arguments/quantities.js';
import { flagOf, parseNumber, refuseOption } from '../arguments/values.js';
import * as units from './dimensions.js';

const QUANTITIES = {
  beta2: units.BETA2,
  dispersion: units.DISPERSION_PARAMETER,
  beta3: units.BETA3,
  gamma: units.GAMMA,
  loss: units.LOSS,
  span: units.SPAN,
  noiseFigure: units.DECIBELS,
  noiseBandwidth: units.BANDWIDTH,
} as const;

const OTHERS = ['wavelength', 'polarisations', 'timeScale', 'timeUnit'] as const;

export type FibreFlags = Partial<
  Record<keyof typeof QUANTITIES | (typeof OTHERS)[number] | 'kappa', string>
>;

export function addFibreFlags(command: Command, use: 'forward' | 'inverse' | 'propagate'): void {
  command
    .optionsGroup('Fibre (with these, times are in ps, distances in km and the signal in √W):')
    .option('--beta2 <value>', 'β₂, such as -21.7ps^2/km; negative is anomalous, and has solitons')
    .option('--dispersion <value>', 'D in place of β₂, such as 17ps/nm/km')
    .option('--wavelength <value>', 'of the carrier (default: 1550nm)')
    .option('--beta3 <value>', 'β₃, such as 0.13ps^3/km; it acts only in "nft propagate"')
    .option('--gamma <value>', 'γ, such as 1.3/W/km')
    .option('--loss <value>', 'such as 0.2dB/km (default: 0)')
    .option('--span <length>', 'between amplifiers that make up for the loss, such as 80km')
    .option('--polarisations <count>', "with 2, 8/9 of γ acts (default: the signal's number)");
  if (use !== 'inverse') {
    command.option('--time-unit <unit>', "of a table's times (default: as its header says, or ps)");
  }
  if (use === 'propagate') return;
  const fallback = use === 'forward' ? "a round number near the pulse's T₀" : "the file's";
  command.option(
    '--time-scale <time>',
    `the time that is 1 in the normalised spectrum; a soliton λ = 0.5i has this T₀, and 1.763 times this FWHM (default: ${fallback})`,
  );
}

export function hasFibreFlags(flags: FibreFlags): boolean {
  const names = [...Object.keys(QUANTITIES), ...OTHERS] as (keyof FibreFlags)[];
  return names.some((name) => flags[name] !== undefined);
}

function parseFibreQuantity(flag: string, text: string, dimension: Dimension): Promise<number> {
  return parseQuantity(flag, units.plainUnits(text), dimension);
}

export async function parseFibre(flags: FibreFlags): Promise<Fibre> {
  const fibre: Partial<Fibre> = {};
  for (const name of Object.keys(QUANTITIES) as (keyof typeof QUANTITIES)[]) {
    const text = flags[name];
    const flag = flagOf(name);
    if (text !== undefined) fibre[name] = await parseFibreQuantity(flag, text, QUANTITIES[name]);
  }
  const { gamma, beta2, dispersion } = fibre;
  if (gamma === undefined || (beta2 ?? dispersion) === undefined) {
    refuseOption(
      'Physical units need the fibre: --gamma, and --beta2 or --dispersion, as in --gamma 1.3/W/km --beta2 -21.7ps^2/km.',
    );
  }
  if (beta2 !== undefined && dispersion !== undefined) {
    refuseOption('--beta2 and --dispersion both give the dispersion. Leave one out.');
  }
  if (flags.wavelength !== undefined) {
    fibre.wavelength = 1e9 * (await parseQuantity('--wavelength', flags.wavelength, WAVELENGTH));
  }
  if (flags.polarisations !== undefined) {
    fibre.polarisations = (await parseNumber('--polarisations', flags.polarisations)) as 1 | 2;
  }
  await checkKappaAgainst(flags, -Math.sign(gamma * (beta2 ?? -Number(dispersion))));
  return { ...fibre, gamma };
}

async function checkKappaAgainst({ kappa }: FibreFlags, implied: number): Promise<void> {
  if (kappa === undefined || (await parseNumber('--kappa', kappa)) === implied) return;
  const kind =
    implied === 0 ? 'has no κ' : implied > 0 ? 'is focusing, κ = 1' : 'is defocusing, κ = -1';
  refuseOption(
    `--kappa is ${kappa}, but a fibre with this dispersion and γ ${kind}. Leave out --kappa: anomalous dispersion (β₂ < 0, D > 0) is the focusing case.`,
  );
}
