/**
 * Prints the closing counts of .ci/run and sets its exit code.
 * Arguments: vitest's JSON report, the exit code of `npm test`, checks passed, checks failed.
 */
import { existsSync, readFileSync } from 'node:fs';

/** @typedef {{ status: string, assertionResults: { status: string }[] }} TestFile */

const [report, ...numbers] = process.argv.slice(2);
const [testStatus, checksPassed, checksFailed] = numbers.map(Number);

/** @type {TestFile[]} */
const files = existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')).testResults : [];
const tests = files.flatMap((file) => file.assertionResults);
const testsPassed = tests.filter(({ status }) => status === 'passed').length;
const testsFailed = tests.filter(({ status }) => status === 'failed').length;
const skipped = tests.length - testsPassed - testsFailed;

// A file that does not load, a failed set-up or a crash is a failure that no test reports.
const brokenFiles = files
  .filter((file) => file.status === 'failed')
  .filter((file) => file.assertionResults.every(({ status }) => status !== 'failed')).length;
const unexplained = testStatus !== 0 && testsFailed + brokenFiles === 0 ? 1 : 0;
const failed = testsFailed + brokenFiles + unexplained + checksFailed;

console.log(`\nOf ${tests.length} tests and ${checksPassed + checksFailed} static checks:`);
console.log(`${testsPassed + checksPassed} passed, ${failed} failed, ${skipped} skipped`);
process.exitCode = failed === 0 ? 0 : 1;
