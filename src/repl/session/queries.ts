// Entries in the notation: queries, and clauses to add.
import { GrmError } from '../../../lang/diagnostics/errors.js';
import { endsClause, readTerm, type Clause } from '../../../lang/syntax/reader.js';
import { CONS, deref, isStruct, listItems, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { counted } from '../../../lang/diagnostics/wording.js';
import type { Reply } from '../protocol.js';
import { Script, type Entry } from '../script.js';
import { moreAnswers } from './answers.js';
import { remark } from './messages.js';
import type { Session } from './session.js';

/** Goals that only declare or load. Unlike others, they are safe to run again at each reload. */
const DECLARATIONS = new Set([
  'assert',
  'asserta',
  'assertz',
  'retract',
  'retractall',
  'abolish',
  'op',
  'dynamic',
  'discontiguous',
  'multifile',
  'table',
  'set_prolog_flag',
  'consult',
  'reconsult',
  'ensure_loaded',
  'use_module',
  'include',
  CONS,
  'start',
  'index_paths',
]);

export function entryName({ channel }: Session): string {
  return channel.screen.frontend === 'script' ? '<stdin>' : '<input>';
}

/** Reads as a .grm file would, if the text needs that: a rule may be the first thing that an empty session sees. */
export function readEntry(session: Session, text: string, { signs = false } = {}): Clause {
  const usual = session.program.grammar.engine.readOptions();
  const options = { ...usual, signs: usual.signs || signs };
  if (text.includes('--->') && !options.operators.infix('--->')) {
    options.operators = options.operators.clone();
    options.operators.add(1200, 'xfx', '--->');
    options.signs = true;
  }
  return readTerm({ name: entryName(session), text }, options);
}

function withFullStop({ location, start, end }: Clause): string {
  const text = location.source.text.slice(start, end);
  return endsClause(text) ? text : `${text}${/[\w)\]}'"]$/.test(text) ? '' : ' '}.`;
}

function onlyDeclares(goal: Term): boolean {
  const term = deref(goal);
  return isStruct(term, ',', 2) ? term.args.every(onlyDeclares) : term instanceof Struct && DECLARATIONS.has(term.name);
}

function nameAndArity(term: Term): [string, number] | undefined {
  return typeof term === 'string' ? [term, 0] : term instanceof Struct ? [term.name, term.args.length] : undefined;
}

function whatWasAdded(session: Session, term: Term): string {
  if (isStruct(term, '--->', 2) && session.program.grammar.engine.signs) return 'a rule';
  const isGrammarRule = isStruct(term, '-->', 2);
  const head = deref(isGrammarRule || isStruct(term, ':-', 2) ? (term as Struct).args[0] : term);
  const [name, arity] = nameAndArity(head) ?? ['', 0];
  return `a clause of ${session.program.grammar.show(name)}${isGrammarRule ? '//' : '/'}${arity}`;
}

function addClause(session: Session, clause: Clause): void {
  const { program } = session;
  const term = deref(clause.term);
  if (!isStruct(term, ':-', 1) && !isStruct(term, '?-', 1)) {
    program.add(withFullStop(clause));
    session.added.push(whatWasAdded(session, term));
    return;
  }
  if (onlyDeclares(term.args[0])) program.add(withFullStop(clause));
  else program.noticingChanges(() => program.grammar.add(withFullStop(clause), entryName(session)));
  program.watchNewFiles();
}

/** Adds facts as well. They are read one by one, since each may declare operators for the next. */
export function addClauses(session: Session, text: string): void {
  const script = new Script();
  script.push(text.split('\n'));
  for (let entry = script.takeEntry(); entry; entry = script.takeEntry())
    addClause(session, readEntry(session, entry.text, { signs: true }));
}

/** `[user]` takes the lines that follow as clauses. */
function consultUser(session: Session): void {
  const { channel } = session;
  if (channel.screen.frontend !== 'script') remark(channel, 'Type or paste clauses. Ctrl-D or end_of_file. ends them.');
  const lines: string[] = [];
  for (
    let line = channel.readLine();
    line !== undefined && !/^\s*end_of_file\s*\.\s*$/.test(line);
    line = channel.readLine()
  )
    lines.push(line);
  addClauses(session, lines.join('\n'));
}

/** A fact that is typed as a query fails, or names no predicate yet. A real query usually has a variable to fill. */
function mayBeFact(session: Session, { term, singletons, variables }: Clause): boolean {
  const { engine } = session.program.grammar;
  const goal = deref(term);
  if (isStruct(goal, 'lex', 3)) return goal.args.every((argument) => !(deref(argument) instanceof Var));
  if (!(goal instanceof Struct) || !/^\p{L}/u.test(goal.name) || singletons.length > 0) return false;
  if (!engine.isDefined(goal.name, goal.args.length)) return true;
  const isUsers = engine.clauseLocation(goal.name, goal.args.length)?.source.name.startsWith('<typed') === true;
  return variables.size === 0 && isUsers;
}

/** Says what became of the clauses that were typed or pasted. */
export function acknowledge({ added, facts, channel }: Session): void {
  if (added.length > 0 && channel.screen.frontend !== 'script')
    remark(channel, `Added ${added.length === 1 ? added[0] : counted(added.length, 'clause')}.`);
  added.length = 0;
  const count = facts.texts.length;
  if (facts.isOpen && count > 0) {
    const [what, them] =
      count === 1
        ? ['That was run as a query', 'it as a fact']
        : [`${counted(count, 'fact')} were run as queries`, 'them'];
    remark(channel, `${what}. To add ${them}, type :add`);
  }
  facts.isOpen = false;
}

function ask(session: Session, clause: Clause, isMarked: boolean): Reply {
  const { program, facts } = session;
  const text = withFullStop(clause);
  const isFactLike = !isMarked && mayBeFact(session, clause);
  const { lastBindings } = session;
  const { hasUnrepeatableChanges } = program;
  try {
    session.answers = program.grammar.query(text)[Symbol.iterator]();
    return moreAnswers(session, 1);
  } finally {
    const hasAnswered = session.lastBindings !== lastBindings;
    if (isFactLike && !hasAnswered) facts.texts.push(text);
    facts.isOpen ||= isFactLike && !hasAnswered;
    if (hasAnswered && onlyDeclares(clause.term)) {
      program.remember(`:- ${text}`);
      program.hasUnrepeatableChanges = hasUnrepeatableChanges;
    }
    program.watchNewFiles();
  }
}

export function runTerm(session: Session, { text }: Entry): Reply {
  // Blanked and not cut, so that columns stay true.
  const body = text.replace(/^\s*\?-/, (mark) => ' '.repeat(mark.length));
  const clause = readEntry(session, body);
  const term = deref(clause.term);
  if (term instanceof Var) throw new GrmError('a variable alone is not a query', clause.location);
  const isClause =
    term instanceof Struct &&
    (isStruct(term, ':-', 1) || ([':-', '-->', '--->'].includes(term.name) && term.args.length === 2));
  if (isClause) addClause(session, clause);
  else if (listItems(term)?.join() === 'user') consultUser(session);
  else return ask(session, clause, body !== text);
  return {};
}
