import type { Layout } from '../../../lang/terms/layout.js';
import { Bundle, deref, Struct, type Term, Var } from '../../../lang/terms/terms.js';
import { unify } from '../../../lang/terms/unify.js';
import { bind } from '../../../lang/terms/trail.js';

/** A term as a clause stores it. Ground parts stay plain terms, which every instance shares. */
export type Template = Term | Slot | Pattern | BundlePattern;

/** A variable of a clause. */
export class Slot {
  constructor(readonly index: number) {}
}

/** A structure that holds variables or bundles. */
export class Pattern {
  constructor(
    readonly name: string,
    readonly args: Template[],
  ) {}
}

/** A bundle has a slot as a variable does, so that its occurrences stay one bundle in each instance. */
export class BundlePattern {
  constructor(
    readonly index: number,
    readonly layout: Layout,
    readonly args: Template[],
  ) {}
}

const MAX_DEPTH = 400;
const MAX_NODES = 50_000;

/** Makes the templates of one clause. */
export class TemplateMaker {
  private cells: Map<Var | Bundle, Slot | BundlePattern> | undefined;
  slotCount = 0;
  size = 0;

  /** False when a term was cyclic, or too big for the recursive code that uses templates. They are then worthless. */
  get succeeded(): boolean {
    return this.size <= MAX_NODES;
  }

  make(term: Term, depth = 0): Template {
    const node = deref(term);
    if (typeof node !== 'object') return node;
    if (depth > MAX_DEPTH) this.size = MAX_NODES;
    if (++this.size > MAX_NODES) return node;
    if (node instanceof Struct) {
      const args = this.makeAll(node.args, depth + 1);
      if (args.some(isOpen)) return new Pattern(node.name, args);
      return args.every((arg, i) => arg === node.args[i]) ? node : new Struct(node.name, args as Term[]);
    }
    if (!(node instanceof Var || node instanceof Bundle)) return node;
    let template = (this.cells ??= new Map()).get(node);
    if (template === undefined) {
      const index = this.slotCount++;
      template =
        node instanceof Var
          ? new Slot(index)
          : new BundlePattern(index, node.layout, this.makeAll(node.values, depth + 1));
      this.cells.set(node, template);
    }
    return template;
  }

  makeAll(terms: readonly Term[], depth = 0): Template[] {
    const templates: Template[] = terms.slice();
    for (let i = 0; i < terms.length; i++) templates[i] = this.make(terms[i], depth);
    return templates;
  }
}

export function isOpen(template: Template): template is Slot | Pattern | BundlePattern {
  return template instanceof Slot || template instanceof Pattern || template instanceof BundlePattern;
}

export function isCompound(template: Template): template is Struct | Pattern {
  return template instanceof Pattern || template instanceof Struct;
}

export type Slots = (Term | undefined)[];

export function instantiate(template: Template, slots: Slots): Term {
  if (typeof template !== 'object') return template;
  if (template instanceof Slot) return (slots[template.index] ??= new Var());
  if (template instanceof Pattern) return new Struct(template.name, instantiateAll(template.args, slots));
  if (template instanceof BundlePattern) {
    return (slots[template.index] ??= new Bundle(template.layout, instantiateAll(template.args, slots)));
  }
  return template;
}

function instantiateAll(templates: Template[], slots: Slots): Term[] {
  // Literals are much the quickest arrays to make.
  if (templates.length === 1) return [instantiate(templates[0], slots)];
  if (templates.length === 2) return [instantiate(templates[0], slots), instantiate(templates[1], slots)];
  const terms = templates.slice();
  for (let i = 0; i < terms.length; i++) terms[i] = instantiate(terms[i], slots);
  return terms as Term[];
}

/** Unifies terms with templates, and builds only the parts that meet a variable. */
export function matchAll(templates: readonly Template[], terms: readonly Term[], slots: Slots): boolean {
  for (let i = 0; i < templates.length; i++) {
    const template = templates[i];
    const term = deref(terms[i]);
    if (template instanceof Slot && slots[template.index] === undefined) {
      slots[template.index] = term;
    } else if (term instanceof Var && !(template instanceof Slot)) {
      bind(term, instantiate(template, slots));
    } else if (template instanceof Pattern) {
      if (!(term instanceof Struct) || term.name !== template.name || term.args.length !== template.args.length)
        return false;
      if (!matchAll(template.args, term.args, slots)) return false;
    } else if (typeof template !== 'object' ? template !== term : !unify(term, instantiate(template, slots))) {
      return false;
    }
  }
  return true;
}

/** False where the tops of the arguments show that they cannot match. */
export function mayMatchAll(templates: readonly Template[], terms: readonly Term[]): boolean {
  for (let i = 0; i < templates.length; i++) {
    const template = templates[i];
    if (template instanceof Slot) continue;
    const term = deref(terms[i]);
    if (term instanceof Var) continue;
    if (typeof template !== 'object') {
      if (template !== term) return false;
    } else if (isCompound(template) && !(term instanceof Struct && term.name === template.name)) {
      return false;
    }
  }
  return true;
}
