#!/usr/bin/env node
// The built `grm`: runs the bundle of main.ts, which lies beside it, from cached bytecode where that fits.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileBundle } from './code-cache.js';

const bundle = join(__dirname, 'main.cjs');
const cache = join(__dirname, 'main.bytecode');
compileBundle(readFileSync(bundle, 'utf8'), bundle, existsSync(cache) ? readFileSync(cache) : undefined).runInThisContext()(require, bundle);
