// Entries in the notation: queries, and clauses to add.
import { GrmError } from '../../../lang/diagnostics/errors.js';
import { endsClause, readTerm, type Clause } from '../../../lang/syntax/reader.js';
import { CONS, deref, isStruct, listItems, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { counted } from '../../../lang/diagnostics/wording.js';
import type { Answer } from '../../index.js';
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

function consultsUser(goal: Term): boolean {
  const isConsult = ['consult', 'reconsult', 'compile'].some((name) => isStruct(goal, name, 1));
  const files = isConsult ? deref((goal as Struct).args[0]) : goal;
  return (isConsult && files === 'user') || listItems(files)?.join() === 'user';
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
function mayBeFact(session: Session, { term, singletons, variables }: Clause, isPasted: boolean): boolean {
  const { engine } = session.program.grammar;
  const goal = deref(term);
  if (isStruct(goal, 'lex', 3)) return goal.args.every((argument) => !(deref(argument) instanceof Var));
  if (!(goal instanceof Struct) || !/^\p{L}/u.test(goal.name) || singletons.length > 0) return false;
  if (!engine.isDefined(goal.name, goal.args.length)) return true;
  const home = engine.clauseLocation(goal.name, goal.args.length)?.source.name;
  return isPasted ? home !== undefined : variables.size === 0 && home?.startsWith('<typed') === true;
}

/** Says what became of the clauses that were typed or pasted. */
export function acknowledge({ added, facts, channel }: Session): void {
  if (added.length > 0 && channel.screen.frontend !== 'script')
    remark(channel, `Added ${added.length === 1 ? added[0] : counted(added.length, 'clause')}.`);
  added.length = 0;
  if (facts.isOpen && facts.texts.length > 1)
    remark(channel, `${counted(facts.texts.length, 'fact')} were run as queries. To add them, type :add`);
  facts.isOpen = false;
}

/** Keeps a query that was probably meant as a fact, for `:add`. The first of a paste says so. */
function keepAsFact({ facts, channel }: Session, text: string, isFollowed: boolean): void {
  const advice = isFollowed ? 'To add the facts that you pasted' : 'To add it as a fact';
  if (!facts.isOpen) remark(channel, `A fact on its own is run as a query. ${advice}, type :add`);
  facts.texts.push(text);
  facts.isOpen = true;
}

function ask(session: Session, clause: Clause, isFactLike: boolean, isFollowed: boolean): Reply {
  const { program } = session;
  const text = withFullStop(clause);
  const { hasUnrepeatableChanges } = program;
  let first: IteratorResult<Answer> | undefined;
  try {
    const answers = (session.answers = program.grammar.query(text)[Symbol.iterator]());
    first = program.noticingChanges(() => answers.next());
  } finally {
    // This comes before the `no` or the error, which would otherwise be all that a newcomer reads.
    if (isFactLike && first?.done !== false) keepAsFact(session, text, isFollowed);
    program.watchNewFiles();
  }
  if (!first.done && onlyDeclares(clause.term)) {
    program.remember(`:- ${text}`);
    program.hasUnrepeatableChanges = hasUnrepeatableChanges;
  }
  return moreAnswers(session, 1, first);
}

export function runTerm(session: Session, { text, followed = false }: Entry): Reply {
  // Blanked and not cut, so that columns stay true.
  const body = text.replace(/^\s*\?-/, (mark) => ' '.repeat(mark.length));
  const clause = readEntry(session, body);
  const term = deref(clause.term);
  if (term instanceof Var) throw new GrmError('a variable alone is not a query', clause.location);
  const isClause =
    term instanceof Struct &&
    (isStruct(term, ':-', 1) || ([':-', '-->', '--->'].includes(term.name) && term.args.length === 2));
  if (isClause) addClause(session, clause);
  else if (consultsUser(term)) consultUser(session);
  else
    return ask(
      session,
      clause,
      body === text && mayBeFact(session, clause, followed || session.facts.isOpen),
      followed,
    );
  return {};
}
