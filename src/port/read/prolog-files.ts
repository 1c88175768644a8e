// Reads a Prolog program without running it. Of its directives, only those that change how it reads have effect.
import { GrmError, LimitError, type Source } from '../../../lang/diagnostics/errors.js';
import type { Limits } from '../../../lang/diagnostics/limits.js';
import { locationAt } from '../../../lang/diagnostics/locations.js';
import { commentEnd, layoutEnd, tokenStart } from '../../../lang/syntax/lexer/lexemes.js';
import type { Operator, OperatorType } from '../../../lang/syntax/operators.js';
import { Reader, type Clause, type ReadOptions } from '../../../lang/syntax/reader.js';
import { operands } from '../../../lang/terms/signs.js';
import { isStruct, listItems, NIL, Struct, type Term } from '../../../lang/terms/terms.js';
import { readLegacyClause } from '../../engine/loading/legacy-syntax.js';
import { initialOperators } from '../../engine/loading/loader.js';
import { directiveOf } from '../../grammar/statements.js';
import {
  basename,
  dirname,
  extname,
  isAbsolute,
  isFile,
  join,
  readSource,
  resolve,
  type Files,
} from '../../host/index.js';
import type { ClausePassage, Passage } from '../draft.js';
import { note } from '../notes.js';
import { ARROW_PRIORITY, hasArrowRules, undeclaredOperators } from './detection.js';
import { separateModules, SourceModule } from './modules.js';
import type { UnreadClause } from './unread-clauses.js';

const LOADERS = new Set(['consult', 'reconsult', 'ensure_loaded', 'use_module', 'include', 'compile', 'load_files']);
const EXTENSIONS = ['', '.pl', '.pro', '.prolog', '.ptr', '.dcg', '.glp', '.xg', '.regulus'];

function fileName(term: Term): string | undefined {
  const parts = operands(isStruct(term, '-', 1) ? term.args[0] : term, '/');
  return parts.every((part) => typeof part === 'string') ? parts.join('/') : undefined;
}

/** Old programs name a file without its extension, or in another letter case. */
function findFile(name: string, from: string, files: Files): string | undefined {
  // `$REGULUS/Grammar/x` starts from a variable that names some folder above the file.
  const rooted = /^\$\w+\/(.*)/.exec(name)?.[1];
  if (rooted !== undefined) {
    const above = dirname(resolve(from));
    return findFile(rooted, from, files) ?? (above === dirname(above) ? undefined : findFile(name, above, files));
  }
  const path = isAbsolute(name) ? name : join(dirname(from), name);
  try {
    const present = files.list(dirname(path)).sort();
    // A collection of files may have been given another extension since it was written.
    const renamed = basename(path).replace(/\.pl$/i, extname(from));
    const wanted = [...EXTENSIONS.map((extension) => basename(path) + extension), renamed];
    const matches = [
      ...wanted.filter((file) => present.includes(file)),
      ...present.filter((file) => wanted.some((w) => w.toLowerCase() === file.toLowerCase())),
    ];
    return matches.map((file) => join(dirname(path), file)).find((file) => isFile(file, files));
  } catch {
    return undefined;
  }
}

/** The comments in a stretch between clauses, with an empty string where a blank line stands. */
function commentLines(text: string, from: number, to: number): string[] {
  const lines: string[] = [];
  for (let offset = from; ;) {
    const start = Math.min(layoutEnd(text, offset), to);
    if (text.slice(offset, start).split('\n').length > 2) lines.push('');
    offset = commentEnd(text, start);
    if (start === to || offset === start) return lines;
    lines.push(text.slice(start, offset).trimEnd());
  }
}

function commentPassage(source: Source, from: number, start: number, text: string): Passage {
  const above = commentLines(source.text, from, start);
  const location = locationAt(source, start);
  return { location, text, above, inside: [], opensFile: from === 0, role: 'comment', statements: [], notes: [] };
}

export class PrologFiles {
  readonly passages: Passage[] = [];
  readonly files: string[] = [];
  /** Those that the program declares itself. */
  readonly declared: Operator[] = [];
  readonly options: ReadOptions;
  /** The clauses that do not read. Each has a passage of its own, which is a comment. */
  readonly unread: UnreadClause[] = [];
  /** The module that each file's clauses went into. */
  private readonly seen = new Map<string, SourceModule>();
  private readonly modules = [new SourceModule('user', NIL)];
  private module = this.modules[0];

  /** `dialect` is the one that the user named, if any. */
  constructor(
    sources: Source[],
    private readonly limits: Limits,
    private readonly readable: Files,
    private readonly dialect?: string,
  ) {
    this.options = { operators: initialOperators(), signs: false, comments: true, limits };
    const [main] = sources.map((source) => this.load(source));
    separateModules(this.modules, main);
  }

  /** Reads a file unless that has been done, and gives its module. `wanted` is the list of `use_module/2`. */
  private load(source: Source, wanted?: Term): SourceModule {
    const identity = this.readable.status(source.name)?.identity ?? source.name;
    const loading = this.module;
    if (!this.seen.has(identity)) {
      this.seen.set(identity, loading);
      this.read(source);
      this.seen.set(identity, this.module);
      this.module = loading;
    }
    const loaded = this.seen.get(identity) as SourceModule;
    loading.import(loaded, wanted);
    return loaded;
  }

  private read(source: Source): void {
    this.files.push(source.name);
    for (const { priority, type, name } of undeclaredOperators(source, this.options.operators, this.dialect)) {
      this.options.operators.add(priority, type, name);
    }

    const { text } = source;
    const reader = new Reader(source);
    let offset = 0;
    for (;;) {
      let clause: Clause | undefined;
      try {
        clause = readLegacyClause(reader, this.options);
      } catch (error) {
        if (!(error instanceof GrmError) || error instanceof LimitError) throw error;
        const start = tokenStart(text, offset);
        const passage = commentPassage(source, offset, start, text.slice(start, reader.offset).trimEnd());
        this.passages.push(passage);
        this.unread.push({ passage, error: error.diagnostics[0] });
        offset = reader.offset;
        continue;
      }
      if (clause === undefined || clause.term === 'end_of_file') break;
      const { start, end, location } = clause;
      const rest = /[ \t]*(%.*|\/\*(?:(?!\*\/).)*\*\/(?=[ \t]*(?:\n|$)))?/y;
      rest.lastIndex = end;
      const beside = rest.exec(text)?.[1]?.trimEnd();
      const inside = clause.comments
        .filter((comment) => comment.start > start)
        .map((comment) => comment.text.trimEnd());
      const above = commentLines(text, offset, start);
      const passage: ClausePassage = {
        location,
        text: text.slice(start, end),
        above,
        inside,
        beside,
        opensFile: offset === 0,
        clause,
        role: 'program',
        statements: [],
        notes: [],
      };
      this.passages.push(passage);
      this.module.passages.push(passage);
      offset = rest.lastIndex;
      // Regulus writes its one directive as a fact.
      const isInclusion = this.dialect === 'regulus' && isStruct(clause.term, 'include', 1);
      const directive = isInclusion ? clause.term : directiveOf(clause.term);
      if (
        directive !== undefined &&
        operands(directive, ',')
          .map((goal) => this.obey(goal, passage))
          .every(Boolean)
      ) {
        passage.role = 'comment';
      }
    }
    this.passages.push(commentPassage(source, offset, text.length, ''));
  }

  /** Obeys a goal that changes how the program reads, and says whether it was one. */
  private obey(goal: Term, passage: ClausePassage): boolean {
    if (!(goal instanceof Struct)) return false;
    const { name, args } = goal;
    if (isStruct(goal, 'op', 3))
      this.declare(args[0], args[1], listItems(args[2]) ?? [args[2]], passage.location.source);
    else if (isStruct(goal, 'module', 2)) {
      this.modules.push((this.module = new SourceModule(typeof args[0] === 'string' ? args[0] : 'module', args[1])));
      for (const exported of listItems(args[1]) ?? []) this.obey(exported, passage);
    } else if (isStruct(goal, 'set_prolog_flag', 2) && args[0] === 'double_quotes') {
      this.options.doubleQuotes = args[1] === 'codes' || args[1] === 'chars' ? args[1] : 'atom';
    } else if (name === '.' || LOADERS.has(name)) {
      for (const file of listItems(name === '.' ? goal : args[0]) ?? [args[0]])
        this.consult(file, passage, name === 'use_module' ? args[1] : undefined);
    } else return false;
    return true;
  }

  private declare(priority: Term, type: Term, names: Term[], source: Source): void {
    if (
      typeof priority !== 'number' ||
      priority < 0 ||
      priority > 1200 ||
      typeof type !== 'string' ||
      !/^(xf[xy]?|yfx?|f[xy])$/.test(type)
    ) {
      return;
    }
    for (const written of names) {
      const name = operands(written, ':').at(-1);
      if (typeof name !== 'string' || [',', '|', '[]', '{}'].includes(name)) continue;
      // On the oldest scale 255 is the loosest priority, so an arrow declared with it may have commas on its right.
      const isRuleArrow =
        name === '--->' &&
        priority < 1000 &&
        this.options.operators.infix('ule') === undefined &&
        hasArrowRules(source);
      this.options.operators.add(
        isRuleArrow ? ARROW_PRIORITY : priority,
        isRuleArrow ? 'xfy' : (type as OperatorType),
        name,
      );
      this.declared.push({ priority, type: type as OperatorType, name });
    }
  }

  /** `library(lists)` is no file name: libraries load on demand. */
  private consult(file: Term, passage: ClausePassage, wanted?: Term): void {
    const name = fileName(file);
    if (name === undefined) return;
    const path = findFile(name, passage.location.source.name, this.readable);
    if (path === undefined) note(passage, 'missing-file', `the file ${name} was not found`);
    else this.load(readSource(path, this.limits, this.readable), wanted);
  }
}
