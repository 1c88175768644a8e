// NLTK's feature structures as signs that unify in the same way.
import { locationAt } from '../../../../lang/diagnostics/locations.js';
import { numberValue } from '../../../../lang/syntax/lexer/literals.js';
import { compareTerms } from '../../../../lang/terms/compare.js';
import { Layout } from '../../../../lang/terms/layout.js';
import { Bundle, list, sign, struct, Var, type Term } from '../../../../lang/terms/terms.js';
import { isConstant } from '../../../../lang/terms/traverse.js';
import { freshName } from '../../clause-terms.js';
import { mustEquate } from '../../convert/feature-structures.js';
import type { Passage } from '../../draft.js';
import { noteAt, type NoteKind } from '../../notes.js';
import { LogicFault, LogicReader } from './logic.js';
import type { Structure, Value } from './productions.js';

const CONSTANTS = new Map([
  ['True', '+'],
  ['False', '-'],
  ['None', 'none'],
]);

/** Names in small letters, unless that would make two of them one. */
class SmallNames {
  private readonly names = new Map<string, string>();
  private readonly taken = new Set<string>();

  constructor(private readonly written: Set<string>) {}

  of(name: string): string {
    let small = this.names.get(name);
    if (small === undefined) {
      small = freshName(
        name.toLowerCase(),
        (candidate) => this.taken.has(candidate) || (candidate !== name && this.written.has(candidate)),
      );
      this.names.set(name, small);
      this.taken.add(small);
    }
    return small;
  }
}

/** What must be known of the whole grammar before one category can be translated. */
export class Vocabulary {
  readonly categories: SmallNames;
  readonly features: SmallNames;
  /** The types that have a slash somewhere, as categories and as values. `?` stands for a variable or missing type. */
  private readonly slashed = [new Set<string>(), new Set<string>()];
  hasTypedValues = false;
  hasOpenCategories = false;

  constructor(categories: Structure[]) {
    const [types, features] = [new Set<string>(), new Set<string>()];
    const agenda: [Value, boolean][] = categories.map((category) => [category, false]);
    for (const [value, isNested] of agenda) {
      if ('parts' in value) for (const part of value.parts) agenda.push([part, true]);
      if (value.kind !== 'structure') continue;
      types.add(typeName(value));
      this.hasOpenCategories ||= !isNested && value.type?.[0] === '?';
      if (value.slash) this.slashed[Number(isNested)].add(typeName(value));
      if (value.slash) agenda.push([value.slash, true]);
      for (const [name, inner] of value.features) {
        features.add(name);
        agenda.push([inner, true]);
        this.hasTypedValues ||= inner.kind === 'structure' && inner.type !== undefined;
      }
    }
    this.categories = new SmallNames(types);
    this.features = new SmallNames(features);
  }

  /** In NLTK a category without a slash does not unify with one that has one. So it must say that it has none. */
  needsSlash(structure: Structure, isNested: boolean): boolean {
    const slashed = this.slashed[Number(isNested)];
    return (
      slashed.has(typeName(structure)) ||
      slashed.has('?') ||
      (slashed.size > 0 && (typeName(structure) === '?' || this.hasOpenCategories))
    );
  }
}

function typeName({ type }: Structure): string {
  return type === undefined || type[0] === '?' ? '?' : type;
}

/** Translates the categories of one production. */
export class CategoryTranslator {
  readonly names = new Map<string, Term>();
  private readonly variables = new Map<string, Var>();
  private tags = new Map<string, Var>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly passage: Passage,
  ) {}

  category(structure: Structure): Term {
    this.tags = new Map();
    return sign(this.type(structure), this.bundle(structure, false));
  }

  private type({ type }: Structure): Term {
    return type === undefined ? new Var() : type[0] === '?' ? this.variable(type) : this.vocabulary.categories.of(type);
  }

  private variable(written: string): Var {
    let variable = this.variables.get(written);
    if (variable === undefined) {
      this.variables.set(written, (variable = this.newVariable(written.slice(1))));
    }
    return variable;
  }

  private newVariable(written: string): Var {
    const plain = written.replace(/\W/g, '_');
    const name = /^[a-z]/i.test(plain) ? plain[0].toUpperCase() + plain.slice(1) : `V${plain}`;
    const variable = new Var();
    this.names.set(
      freshName(name, (candidate) => this.names.has(candidate)),
      variable,
    );
    return variable;
  }

  private tag(tag: string): Var {
    if (!this.tags.has(tag)) this.tags.set(tag, new Var());
    return this.tags.get(tag) as Var;
  }

  private bundle(structure: Structure, isNested: boolean): Bundle {
    const { features } = this.vocabulary;
    const values = new Map<string, Term>();
    for (const [name, written] of structure.features) {
      const value = this.value(written);
      if (value !== undefined) values.set(features.of(name), value);
    }
    // `A/?x` is a slash whose category is ?x: it passes on that category's name, and none of its features.
    const { slash } = structure;
    if (slash) values.set(features.of('Slash'), sign(this.type(slash), this.bundle(slash, true)));
    else if (this.vocabulary.needsSlash(structure, isNested)) values.set(features.of('Slash'), 'none');
    return new Bundle(Layout.of([...values.keys()]), [...values.values()]);
  }

  private structure(value: Structure): Term {
    const bundle = this.bundle(value, true);
    // Where some values have a category, one without must still unify with them.
    const term = this.vocabulary.hasTypedValues
      ? sign(this.type(value), bundle)
      : bundle.values.length > 0
        ? bundle
        : new Var();
    if (value.tag !== undefined) mustEquate(this.tag(value.tag), term);
    return term;
  }

  /** Undefined for a value that is left out. */
  private value(value: Value): Term | undefined {
    switch (value.kind) {
      case 'structure':
        return this.structure(value);
      case 'variable':
        return this.variable(value.text);
      case 'reference':
        return this.tag(value.text);
      case 'integer':
        return value.text[0] === '-' ? -Number(numberValue(value.text.slice(1), 0)) || 0 : numberValue(value.text, 0);
      case 'symbol':
        return (
          CONSTANTS.get(value.text) ??
          (this.vocabulary.hasOpenCategories ? this.vocabulary.categories.of(value.text) : value.text)
        );
      case 'logic':
        return this.logic(value.text, value.offset);
      case 'sequence':
      case 'concatenation': {
        if (value.isSet) this.note('set', 'a set has become a list', value.offset);
        const parts = value.parts.map((part) => this.value(part) ?? new Var());
        if (value.kind === 'sequence')
          return list(value.isSet && parts.every(isConstant) ? parts.sort(compareTerms) : parts);
        this.note('concatenation', 'a concatenation was kept as a term with +', value.offset);
        return parts.reduce((left, right) => struct('+', left, right));
      }
    }
  }

  private logic(text: string, offset: number): Term {
    try {
      return new LogicReader(
        text.slice(1, -1),
        (name) => this.variable(name),
        (name) => this.newVariable(name),
      ).read();
    } catch (error) {
      if (!(error instanceof LogicFault)) throw error;
      // A variable in its place would stand for every meaning.
      this.note('logic', `the logical term ${text} does not read, and has become an atom: ${error.message}`, offset);
      return text;
    }
  }

  private note(kind: NoteKind, message: string, offset: number): undefined {
    noteAt(this.passage, kind, message, locationAt(this.passage.location.source, offset));
    return undefined;
  }
}
