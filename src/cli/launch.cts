#!/usr/bin/env node
// The built `grm`. It runs the bundle of main.ts, which lies beside it. These two settings apply only to files that
// Node loads later, so they cannot stand in that bundle.
/* eslint-disable @typescript-eslint/no-require-imports -- a CommonJS file starts sooner than a module */

// Node 22 and later can keep the compiled code between runs.
(require('node:module') as { enableCompileCache?(): void }).enableCompileCache?.();
if (process.env.GRM_DEBUG) process.setSourceMapsEnabled(true);
require('./main.cjs');
