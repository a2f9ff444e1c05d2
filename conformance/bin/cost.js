/**
 * Prints accuracy against cost for every method of the families named, or of all. With --write, each
 * table also replaces the one between its markers in docs/.
 */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { costStudies } from '../dist/cost/studies.js';
import { costTable, withTable } from '../dist/cost/table.js';

const docs = new URL('../../docs/', import.meta.url);
const words = process.argv.slice(2);
const names = words.filter((word) => word !== '--write');
const families = costStudies.map(({ family }) => family);
const stranger = names.find((name) => !families.includes(name));
if (stranger !== undefined) {
  console.error('Usage: node conformance/bin/cost.js [FAMILY …] [--write]');
  console.error(`The families are ${families.join(', ')}; ${JSON.stringify(stranger)} is none.`);
  process.exit(2);
}

function processorTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const bench = {
  targets: [1e-2, 1e-4, 1e-6, 1e-8, 1e-10],
  clock: processorTime,
  patience: 1000,
  repeatFor: 100,
};
const machine = `${cpus()[0]?.model.trim() ?? process.arch} with Node ${process.versions.node}, in processor time`;

for (const study of costStudies) {
  if (names.length > 0 && !names.includes(study.family)) continue;
  const table = costTable(study, bench, machine);
  console.log(`## ${study.family}\n\n${table}\n`);
  if (!words.includes('--write')) continue;
  const written = readdirSync(docs).filter((name) => {
    const file = new URL(name, docs);
    const page = name.endsWith('.md') && withTable(readFileSync(file, 'utf8'), study.family, table);
    if (page) writeFileSync(file, page);
    return page;
  });
  console.error(
    written.length > 0
      ? `Rewrote the table in ${written.join(', ')}.`
      : `No page in docs/ has the marker <!-- cost table: ${study.family} -->.`,
  );
}
