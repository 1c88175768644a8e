// Runs the built command once, then writes the bytecode of all that it called to descriptor 3.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

process.argv.splice(2, Infinity, 'generate', 'scripts/warm-up.grm', 'e : owl(x), grey(x), hoot(e,x)', '--no-cache');
const { bytecode } = createRequire(import.meta.url)('../dist/cli/grm.cjs');
process.on('exit', () => writeFileSync(3, bytecode()));
