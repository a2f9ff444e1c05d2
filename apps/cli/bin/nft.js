#!/usr/bin/env node
import { main } from '../dist/nft.js';

await main(process.argv.slice(2));
