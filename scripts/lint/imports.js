// Two lint rules for the imports between the project's own files.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** An import or a re-export that is left when the types have been erased. */
const RUN_TIME_IMPORT = /^(?:import|export) (?!type )(?:[^;'"]*? from )?'(\.[^']*)'/gm;

function fromRoot(path) {
  return relative(ROOT, path).replaceAll('\\', '/');
}

/** The source file that a relative specifier names. */
function importedFile(importer, specifier) {
  const stem = resolve(dirname(importer), specifier).replace(/\.js$/, '');
  return specifier.startsWith('.') ? [`${stem}.ts`, `${stem}.tsx`].find(existsSync) : undefined;
}

/** Visits each import of one of the project's files. */
function eachImport({ filename }, visit) {
  const listener = (node) => {
    const file = typeof node.source?.value === 'string' ? importedFile(filename, node.source.value) : undefined;
    const isRunTime = node.type !== 'ImportExpression' && (node.importKind ?? node.exportKind) !== 'type';
    if (file !== undefined) visit(node, file, isRunTime);
  };
  return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': listener };
}

/** The option lists paths, lowest first. A file under one of them may import from that one and those before it. */
const layers = {
  meta: { type: 'problem', schema: { type: 'array', items: { type: 'array', items: { type: 'string' } } } },
  create: (context) =>
    eachImport(context, (node, file) => {
      for (const order of context.options) {
        const [own, other] = [context.filename, file].map((path) =>
          order.findIndex((layer) => fromRoot(path).startsWith(layer)),
        );
        if (own >= 0 && other > own)
          context.report({ node, message: `${order[own]} lies below ${order[other]}: imports point one way.` });
      }
    }),
};

/** The shortest chain of run-time imports from one file to another, if there is one. */
function chainOfImports(from, to, importsOf) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** An editor keeps the linter running while files change, so what was read is trusted only briefly. */
const MEMORY_MS = 10_000;
const known = new Map();

function runTimeImports(file) {
  if (!(known.get(file)?.until > Date.now())) {
    const specifiers = Array.from(readFileSync(file, 'utf8').matchAll(RUN_TIME_IMPORT), ([, specifier]) => specifier);
    const files = specifiers.flatMap((specifier) => importedFile(file, specifier) ?? []);
    known.set(file, { files, until: Date.now() + MEMORY_MS });
  }
  return known.get(file).files;
}

const noCycle = {
  meta: { type: 'problem', schema: [] },
  create: (context) =>
    eachImport(context, (node, file, isRunTime) => {
      const chain = isRunTime ? chainOfImports(file, context.filename, runTimeImports) : undefined;
      if (chain) context.report({ node, message: `This import closes a cycle: ${chain.map(fromRoot).join(' -> ')}` });
    }),
};

export default { rules: { layers, 'no-cycle': noCycle } };
