/** The process of one row: measures it, and writes its lines as JSON to descriptor 3. */
import { writeSync } from 'node:fs';
import type { Line } from './line.js';

const row = (await import(`./rows/${process.argv[2]}.js`)) as { measure: () => Line[] };
writeSync(3, JSON.stringify(row.measure()));
