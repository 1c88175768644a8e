// What each name in a text stands for, judged by its place in its clause. Nothing is run.
import { clausesOf, elementsOf, splitAt, type Part } from './token-tree.js';

/** `predicate` is one of Prolog, and `semantic` one of the flat semantics. An `atom` has no role that shows. */
export type Role = 'category' | 'feature' | 'type' | 'value' | 'word' | 'predicate' | 'semantic' | 'file' | 'atom';

export interface Occurrence {
  readonly role: Role;
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly arity?: number;
  /** It is the head of a clause, the mother of a rule, a part of an entry, or is being declared. */
  readonly defines?: boolean;
  /** For a feature, the category or feature that has it. For a value, its feature. For a subtype, its parent. */
  readonly owner?: string;
}

export interface IndexedClause {
  readonly start: number;
  readonly end: number;
  /** The name under which an outline lists it. */
  readonly subject?: Occurrence;
  readonly kind: 'rule' | 'entry' | 'clause' | 'directive';
  readonly occurrences: readonly Occurrence[];
}

/** Directives whose first argument is a category. */
const ABOUT_A_CATEGORY = new Set(['start', 'meaning', 'label', 'constraint', 'final_mark']);
const LOADING = new Set(['include', 'consult', 'reconsult', 'ensure_loaded', 'use_module']);
const AFFIXES = new Set(['prefix', 'suffix']);

/** Each method takes parts that stand in one kind of place, and notes the names among them. */
class ClauseReader {
  readonly occurrences: Occurrence[] = [];
  kind: IndexedClause['kind'] = 'clause';

  clause(parts: readonly Part[]): void {
    const [head, body] = splitAt(parts, ':-') ?? splitAt(parts, '?-') ?? [parts, []];
    const isBracketed = head[0]?.text === '' && splitAt(head[0].inside, '--->') !== undefined;
    const rule = splitAt(isBracketed ? head[0].inside : head, '--->');
    const dcgRule = splitAt(head, '-->');
    if (head.length === 0) {
      this.kind = 'directive';
      return body.forEach((part, place) => this.directive(part, body, place));
    }
    if (rule !== undefined) {
      this.kind = 'rule';
      this.categories(rule[0], true);
      this.ruleBody(rule[1]);
    } else if (dcgRule !== undefined) {
      this.goals(dcgRule[0], { defines: true, hidden: 2 });
      this.goals(dcgRule[1], { hidden: 2 });
    } else if (/^(open_)?lex$/.test(head[0].text) && head[0].bracket === '(') this.entry(head[0]);
    else this.goals(head, { defines: true });
    this.goals(body);
  }

  private note(role: Role, { name, text, start }: Part, more: Partial<Occurrence> = {}): void {
    if (name !== undefined) this.occurrences.push({ role, name, start, end: start + text.length, ...more });
  }

  private entry(head: Part): void {
    const [words, category = [], predicates = []] = elementsOf(head.inside);
    this.kind = 'entry';
    this.words(words, true);
    this.categories(category, true);
    for (const part of predicates.flatMap(({ bracket, inside }) => (bracket === '[' ? inside : []))) {
      this.note('semantic', part, { defines: true, arity: arityOf(part) });
      this.terms(part.inside);
    }
    this.note('predicate', head, { defines: true, arity: arityOf(head) });
  }

  private directive(part: Part, parts: readonly Part[], place: number): void {
    const [first, second = [], ...others] = elementsOf(part.inside);
    const members = elementsOf(second[0]?.inside ?? []);
    const owner = first[0]?.name;
    if (part.bracket === '(' && ABOUT_A_CATEGORY.has(part.text)) {
      this.categories(first);
      this.terms([second, ...others].flat());
    } else if (part.bracket === '(' && part.text === 'type') {
      for (const type of first) this.note('type', type, { defines: true });
      for (const type of members.flat()) this.note('type', type, { owner });
    } else if (part.bracket === '(' && part.text === 'features') {
      for (const category of first) this.note('category', category, { defines: true });
      for (const [feature, ...types] of members.filter((member) => member.length > 0)) {
        this.note('feature', feature, { defines: true, owner });
        for (const type of types) this.note('type', type, { owner: `${feature.name}:` });
      }
    } else if (LOADING.has(part.text) || (part.text === '' && part.bracket === '[')) this.files(part.inside);
    else this.term(part, parts, place, 'predicate');
  }

  private files(parts: readonly Part[]): void {
    for (const element of elementsOf(parts).filter((each) => each.length > 0)) {
      const [{ start, text, bracket, inside }, last] = [element[0], element[element.length - 1]];
      const name = element.map((part) => part.name ?? part.text).join('');
      if (text === '' && bracket === '[') this.files(inside);
      else if (bracket === undefined)
        this.occurrences.push({ role: 'file', name, start, end: last.start + last.text.length });
    }
  }

  private words(parts: readonly Part[], defines = false): void {
    for (const part of parts) {
      if (part.bracket === undefined) this.note('word', part, { defines });
      else if (part.text === '' || AFFIXES.has(part.text)) this.words(part.inside, defines);
    }
  }

  private categories(parts: readonly Part[], defines = false): void {
    for (const part of parts) {
      this.note('category', part, { defines });
      if (part.bracket === '[') this.features(part.inside, part.name);
      else if (part.text === '') this.categories(part.inside, defines);
      else this.terms(part.inside);
    }
  }

  private ruleBody(parts: readonly Part[]): void {
    for (const part of parts) {
      const { text, bracket, inside } = part;
      if (text === '' && bracket === '[') this.words(inside);
      else if (text === '' && bracket === '{') this.goals(inside);
      else if (text === '') this.ruleBody(inside);
      else if (text === 'any_order' && bracket === '(') this.ruleBody(inside.flatMap((list) => list.inside));
      else if (text === 'means' && bracket === '(')
        for (const predicate of inside.flatMap((list) => list.inside))
          this.note('semantic', predicate, { defines: true, arity: arityOf(predicate) });
      else this.categories([part]);
    }
  }

  /** `hidden` is the number of arguments that a DCG adds. */
  private goals(parts: readonly Part[], { defines = false, hidden = 0 } = {}): void {
    for (const [place, part] of parts.entries()) {
      const { text, bracket, inside } = part;
      const standsAlone = [parts[place - 1], parts[place + 1]].every((next) =>
        /^(,|;|\*?->|\\\+|\.|)$/.test(next?.text ?? ''),
      );
      if (text === '' && bracket !== '[') this.goals(inside, { hidden: bracket === '{' ? 0 : hidden });
      else if (part.name === undefined || bracket === '[' || !standsAlone) this.term(part, parts, place);
      else {
        this.note('predicate', part, { defines, arity: arityOf(part) + hidden });
        this.terms(inside);
      }
    }
  }

  /** The inside of a sign's or a bundle's brackets. In a path such as `agr:num:sg`, each name but the last is a feature. */
  private features(parts: readonly Part[], holder: string | undefined): void {
    for (const element of elementsOf(parts)) {
      let [owner, place] = [holder, 0];
      for (; element[place]?.name && !element[place].bracket; place += 2) {
        if (place > 0 && !element[place + 1]?.text.startsWith(':')) break;
        this.note('feature', element[place], { owner });
        owner = element[place].name;
      }
      this.values(element.slice(place), owner);
    }
  }

  private values(parts: readonly Part[], feature: string | undefined): void {
    for (const [place, part] of parts.entries()) {
      if (part.bracket === undefined) this.note('value', part, { owner: feature });
      else if (part.text === '' && part.bracket === '(') this.values(part.inside, feature);
      else if (isBundle(part)) this.features(part.inside, feature);
      else this.term(part, parts, place);
    }
  }

  private terms(parts: readonly Part[]): void {
    parts.forEach((part, place) => this.term(part, parts, place));
  }

  private term(part: Part, parts: readonly Part[], place: number, plainRole: Role = 'atom'): void {
    const arity = parts[place + 1]?.text === '/' ? Number(parts[place + 2]?.text) : NaN;
    if (part.bracket === '[' && part.name !== undefined) return this.categories([part]);
    if (isBundle(part)) return this.features(part.inside, undefined);
    if (Number.isInteger(arity)) this.note('predicate', part, { arity });
    else this.note(part.bracket ? 'predicate' : plainRole, part, { arity: arityOf(part) });
    return this.terms(part.inside);
  }
}

function arityOf({ bracket, inside }: Part): number {
  return bracket === '(' ? elementsOf(inside).length : 0;
}

function isBundle({ text, bracket, inside }: Part): boolean {
  return text === '' && bracket === '[' && inside[0]?.name !== undefined && inside[1]?.text === ':';
}

export function indexText(text: string): IndexedClause[] {
  return Array.from(clausesOf(text), ({ parts, start, end }) => {
    const reader = new ClauseReader();
    reader.clause(parts);
    const { kind, occurrences } = reader;
    return { start, end, kind, occurrences, subject: occurrences.find(({ defines }) => defines) };
  });
}
