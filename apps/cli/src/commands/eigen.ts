import { describe } from '@nft/core/internal';
import { writeEigenvalues, type EigenvaluesFormat } from '@nft/io';
import type { EigenOptions } from '@nft/sturm-liouville';
import type { Command } from 'commander';
import { addSolverFlags, toleranceOf, type SolverFlags } from '../arguments/solver-flags.js';
import { parseList, refuseOption } from '../arguments/values.js';
import { addProblemFlags, inputsOf, loadProblem, type ProblemFlags } from '../eigen/problem.js';
import { eigenReport } from '../eigen/report.js';
import {
  addSelectionFlags,
  parseRegion,
  selectionOf,
  type SelectionFlags,
} from '../eigen/selection.js';
import { solve, within } from '../eigen/solve.js';
import { deliver } from '../output/deliver.js';
import { checkDestination } from '../output/destination.js';
import { checkPlot } from '../plot/destination.js';

interface Flags extends ProblemFlags, SelectionFlags, SolverFlags {
  x?: string;
  eigenfunctions?: boolean;
}

const FORMATS: readonly EigenvaluesFormat[] = ['json', 'csv'];

const DESCRIPTION = `Finds the eigenvalues λ and the eigenfunctions y of

  −(p y′)′ + q y = λ w y                    a Sturm–Liouville problem,
  −(p y′)′ + q y + N(x, y) = λ w y          a nonlinear one,
  −(p y′)′ + q y = (λ w1 + λ² w2 + …) y     a pencil, or
  (p2 y″)″ − (p1 y′)′ + p0 y = λ w y        a beam.

A JSON file may also hold a pulse, whose bound states are then found.`;

const HELP = `
Examples:
  nft eigen --q "x^2+x^4" --domain -inf:inf --index 0:9
  nft eigen --q "-2/x" --domain 0:inf --index 0,1,100
  nft eigen --q "-30*sech(x)^2" --domain -inf:inf --range -inf:-2
  nft eigen --q "10*cos(2*x)" --domain 0:pi --left periodic --right periodic
  nft eigen --p "1+x" --domain 0:1 --left neumann --right "2*y+py'=0"
  nft eigen --q well.csv --out states.csv
  nft eigen --domain 0:1 --left clamped --right free
  nft eigen --w "-2*x^2" --w -1 --domain 0:1 --region -3:1,0:30
  nft eigen --w 0 --w -1 --domain 0:1 --right "0.5*lambda*y+py'=0" --region -2:1,-9:9
  nft eigen --q x --domain 0:1 --nonlinear "y^3" --integral 4 --index 0:2
  nft eigen --q "1-cos(x)" --domain 0:pi --base 0.5,pi/2:1.5 --rank 4 --index 0
  nft eigen problem.json --json

A problem in JSON:
  { "problem": { "q": "x^2", "domain": [0, "inf"], "left": { "y": 2, "py": 1 } } }`;

export function define(command: Command): void {
  command.description(DESCRIPTION).addHelpText('after', HELP).allowExcessArguments().action(run);
  addProblemFlags(command);
  addSelectionFlags(command);
  addSolverFlags(command, FORMATS, '1e-10, or 1e-28 in extended precision');
  command
    .option('--x <list>', 'give the eigenfunctions at FROM:TO:COUNT, or at numbers with commas')
    .option('--eigenfunctions', 'give them on a grid that shows them all, as --out does')
    .option('--no-eigenfunctions', 'with --out, write the eigenvalues alone');
}

async function run(file: string | undefined, flags: Flags, { args }: Command): Promise<void> {
  if (args.length > 1) {
    refuseOption(`${describe(args.join(' '))} is more than one problem. Put a formula in quotes.`);
  }
  const { tolerance, method, out } = flags;
  const selection: Omit<EigenOptions, 'method'> = await selectionOf(flags);
  const options = {
    ...selection,
    ...(tolerance !== undefined && { tolerance: await toleranceOf(flags) }),
    ...(method !== undefined && { method }),
  };
  const x = flags.x === undefined ? undefined : await parseList('--x', flags.x);
  if (x && flags.eigenfunctions === false) {
    refuseOption('--x asks for eigenfunctions, and --no-eigenfunctions for none. Leave one out.');
  }
  const [destination] = [undefined, ...inputsOf(file, flags)].map((input) =>
    checkDestination(out, FORMATS, input),
  );
  const plot = await checkPlot(flags, inputsOf(file, flags));
  const region = flags.region === undefined ? undefined : await parseRegion(flags.region);
  const stated = await loadProblem(file, flags);
  const loaded = region ? within(stated, region) : stated;

  const functions = flags.eigenfunctions ?? (x !== undefined || (out !== undefined && 'if-any'));
  const result = await solve(loaded, { ...options, ...(x && { x }), functions });
  await deliver(
    {
      report: () => eigenReport(loaded, result),
      bytes: (format) => writeEigenvalues(result, format),
      warnings: [...result.warnings],
      plot: plot?.(async () =>
        (await import('../plot/eigen.js')).eigenPlot(loaded, result, { method, x }),
      ),
    },
    flags,
    destination,
  );
}
