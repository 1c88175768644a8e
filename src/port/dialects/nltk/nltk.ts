// NLTK's .cfg, .pcfg and .fcfg files.
import { GrmError, type Diagnostic, type Source } from '../../../../lang/diagnostics/errors.js';
import type { Limits } from '../../../../lang/diagnostics/limits.js';
import { locationAt } from '../../../../lang/diagnostics/locations.js';
import type { Term } from '../../../../lang/terms/terms.js';
import { item, type Passage, type Rule } from '../../draft.js';
import { note, translate } from '../../notes.js';
import { CategoryTranslator, Vocabulary } from './categories.js';
import { LineReader, type Production, type Structure } from './productions.js';

/** A line, with those that backslashes join to it. */
const LINE = /[ \t]*(#.*|(?:.*\\[ \t]*\n)*.*)\n?/y;

function hasFeatures({ name, text }: Source): boolean {
  return /\.fcfg$/i.test(name) || /^[^#'"\n]*\[\s*[^\d.\s]/m.test(text);
}

function prologComment(comment: string): string {
  return comment.trimEnd().replace(/^#+/, (marks) => '%'.repeat(marks.length));
}

class NltkFiles {
  readonly passages: Passage[] = [];
  readonly productions = new Map<Passage, Production>();
  readonly errors: Diagnostic[] = [];
  start: Structure | undefined;

  constructor(
    private readonly hasFeatures: boolean,
    private readonly limits: Limits,
  ) {}

  read(source: Source): void {
    let above: string[] = [];
    let opensFile = true;
    const add = (offset: number, text: string, beside?: string): Passage => {
      const passage: Passage = {
        location: locationAt(source, offset),
        text,
        above,
        inside: [],
        beside,
        opensFile,
        role: 'comment',
        statements: [],
        notes: [],
      };
      this.passages.push(passage);
      [above, opensFile] = [[], false];
      return passage;
    };
    for (let offset = 0; offset < source.text.length;) {
      LINE.lastIndex = offset;
      const [whole, line] = LINE.exec(source.text) as RegExpExecArray;
      const from = offset + whole.indexOf(line);
      offset += Math.max(whole.length, 1);
      if (line.trim() === '' || line[0] === '#') above.push(prologComment(line));
      else {
        this.attempt(() => {
          const directive = /^%\s*start\s/.exec(line);
          const reader = new LineReader(
            source,
            from + (directive?.[0].length ?? 0),
            from + line.length,
            this.hasFeatures,
            this.limits,
          );
          if (directive) this.start = reader.soleCategory();
          else if (line[0] === '%') note(add(from, line), 'untranslated', "left out: NLTK's only directive is %start");
          else {
            const production = reader.production();
            this.productions.set(
              add(from, line.trimEnd(), production.comment && prologComment(production.comment)),
              production,
            );
          }
        });
      }
    }
    add(source.text.length, '');
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof GrmError)) throw error;
      this.errors.push(...error.diagnostics);
    }
  }
}

/** The first mother is the start, but how its own rule builds its values is no condition on other sentences. */
function withConstantsOnly(mother: Structure): Structure {
  return { ...mother, features: mother.features.filter(([, { kind }]) => kind === 'symbol' || kind === 'integer') };
}

/** `start` is a category in NLTK's notation. */
export function readNltk(sources: Source[], limits: Limits, start?: string): { passages: Passage[]; start?: Term } {
  const featured = sources.some(hasFeatures);
  const files = new NltkFiles(featured, limits);
  for (const source of sources) files.read(source);
  if (files.errors.length > 0) throw new GrmError(files.errors);
  const productions = [...files.productions.values()];
  if (productions.length === 0) return { passages: files.passages };
  const top =
    start === undefined
      ? (files.start ?? withConstantsOnly(productions[0].mother))
      : new LineReader({ name: '--start', text: start }, 0, start.length, featured, limits).soleCategory();
  const vocabulary = new Vocabulary(
    productions.flatMap(({ mother, alternatives }) => [
      mother,
      ...alternatives.flat().filter((part) => typeof part !== 'string'),
    ]),
  );

  // NLTK builds one tree from a production that is given twice.
  const seen = new Set<string>();
  const isNew = (production: unknown): boolean =>
    seen.size < seen.add(JSON.stringify(production, (key, value) => (key === 'offset' ? undefined : value))).size;
  for (const [passage, { mother, alternatives, probabilities }] of files.productions) {
    if (probabilities.length > 0)
      note(passage, 'probability', `the probability ${probabilities.join(', ')} was left out`);
    translate(passage, () =>
      alternatives
        .filter((parts) => isNew([mother, parts]))
        .map((parts): Rule => {
          const translator = new CategoryTranslator(vocabulary, passage);
          const category = translator.category(mother);
          const body = parts.map((part) =>
            typeof part === 'string' ? item('word', part) : item('category', translator.category(part)),
          );
          return { kind: 'rule', category, body, names: translator.names };
        }),
    );
  }
  // The user may give the start under its new name, in small letters.
  const known = productions.map(({ mother }) => mother.type);
  const type = known.includes(top.type)
    ? top.type
    : (known.find((name) => name?.toLowerCase() === top.type) ?? top.type);
  return {
    passages: files.passages,
    start: new CategoryTranslator(vocabulary, { ...files.passages[0], notes: [] }).category({ ...top, type }),
  };
}
