// Bodies in the style of a DCG, which several dialects share.
import { locationAt } from '../../../lang/diagnostics/locations.js';
import { Cut, tokenize } from '../../../lang/syntax/lexer/lexer.js';
import { operands } from '../../../lang/terms/signs.js';
import { deref, isStruct, list, listItems, NIL, struct, Struct, Var, type Term } from '../../../lang/terms/terms.js';
import { argumentsOf, bodyParts, cite, indicator, isCallable, replaced, withArguments } from '../clause-terms.js';
import { item, type ClausePassage, type Item, type Rule } from '../draft.js';
import { note, noteAt, Untranslatable } from '../notes.js';

/** Goals that only print. Leaving them out changes no sentence. */
export const OUTPUT = new Set([
  ...'write/1 write/2 writeln/1 writeq/1 print/1 display/1 write_canonical/1 write_term/2 portray_clause/1'.split(' '),
  ...'nl/0 nl/1 tab/1 put/1 put_char/1 format/1 format/2 ttyflush/0 flush_output/0 trace/0 notrace/0'.split(' '),
]);

function cited(term: Term, { clause }: ClausePassage): string {
  return cite(term, clause.variables);
}

function dropCut(passage: ClausePassage): Item[] {
  const { source } = passage.location;
  const cuts = tokenize(passage.text).tokens.filter(({ tokenType }) => tokenType === Cut);
  for (const { startOffset } of cuts) {
    noteAt(passage, 'cut', 'a cut was left out', locationAt(source, passage.clause.start + startOffset));
  }
  if (cuts.length === 0) note(passage, 'cut', 'a cut in one of its macros was left out');
  return [];
}

/** The goals between braces, or the conditions of a clause. */
export function goalItems(goals: Term, passage: ClausePassage): Item[] {
  return operands(goals, ',').flatMap((goal) => {
    if (goal === 'true') return [];
    if (goal === '!') return dropCut(passage);
    if (!OUTPUT.has(indicator(goal))) {
      const hasCut = bodyParts(goal).includes('!');
      if (hasCut) dropCut(passage);
      return [
        item(
          'goal',
          hasCut
            ? replaced(goal, (part) =>
                part === '!' ? 'true' : /^(,|;|->)\/2$/.test(indicator(part)) ? undefined : part,
              )
            : goal,
        ),
      ];
    }
    note(passage, 'side-effect', `the output goal ${cited(goal, passage)} was left out`, goal);
    return [];
  });
}

export function wordItems(words: Term, passage: ClausePassage): Item[] {
  const items = listItems(words);
  if (items === undefined) throw new Untranslatable(`${cited(words, passage)} is not a list of so many words`, words);
  const odd = items.find((word) => word instanceof Struct);
  if (odd !== undefined) throw new Untranslatable(`the token ${cited(odd, passage)} is not a word`, odd);
  const letters = items
    .map((code) => (typeof code === 'number' && code > 0 && code < 0xd800 ? String.fromCharCode(code) : '\n'))
    .join('');
  if (letters !== '' && passage.text.includes(`"${letters}"`)) {
    throw new Untranslatable('it reads a string letter by letter, and a chart reads words');
  }
  return items.map((word) => item('word', word));
}

/** One word, or a list of them. */
export function spokenItems(words: Term, passage: ClausePassage): Item[] {
  return wordItems(listItems(words) ? words : list([words]), passage);
}

/** `call(P, X)` is the category that P makes with X as one more argument. */
function calledItems([closure, ...more]: Term[], passage: ClausePassage): Item[] {
  if (more.length === 0) return bodyItems(closure, passage);
  if (isCallable(closure)) return bodyItems(withArguments(closure, [...argumentsOf(closure), ...more]), passage);
  const [category, parts, start] = [new Var(), new Var(), new Var()];
  const goals = [
    struct('=..', category, parts),
    struct('append', start, list(more), parts),
    struct('=..', closure, start),
  ];
  return [item('category', category), ...goals.map((goal) => item('goal', goal))];
}

function choiceItems(choice: Term, passage: ClausePassage): Item[] {
  const branches: Item[][] = [];
  const failed: Item[] = [];
  for (const branch of operands(choice, ';')) {
    if (!isStruct(branch, '->', 2) && !isStruct(branch, '*->', 2)) {
      branches.push([...failed, ...bodyItems(branch, passage)]);
      continue;
    }
    const [condition, then] = argumentsOf(branch);
    branches.push([...failed, ...bodyItems(condition, passage), ...bodyItems(then, passage)]);
    if (isStruct(condition, '{}', 1)) failed.push(item('goal', struct('\\+', condition.args[0])));
    else
      note(
        passage,
        'cut',
        `the -> after ${cited(condition, passage)} no longer commits: every alternative is tried`,
        branch,
      );
  }
  return branches.length === 1 ? branches[0] : [{ kind: 'choice', branches }];
}

export function bodyItems(body: Term, passage: ClausePassage): Item[] {
  return operands(body, ',').flatMap((part): Item[] => {
    if (part === '!') return dropCut(passage);
    if (part === '{}') return [];
    if (part === NIL || isStruct(part, '.', 2)) return wordItems(part, passage);
    if (isStruct(part, '{}', 1)) return goalItems(part.args[0], passage);
    if (/^(;|->|\*->)\/2$/.test(indicator(part))) return choiceItems(part, passage);
    if (/^(call\/[1-9]|phrase\/1)$/.test(indicator(part))) return calledItems(argumentsOf(part), passage);
    if (isStruct(part, '\\+', 1)) {
      const negated = deref(part.args[0]);
      if (isStruct(negated, '{}', 1)) return [item('goal', struct('\\+', negated.args[0]))];
      note(passage, 'negation', `the negation ${cited(part, passage)} was left out`, part);
      return [];
    }
    if (!isCallable(part) && !(part instanceof Var))
      throw new Untranslatable(`${cited(part, passage)} is not a category`);
    return [item('category', part)];
  });
}

export function ruleOf(mother: Term, body: Item[], passage: ClausePassage): Rule {
  const category = deref(mother);
  if (isStruct(category, ',', 2)) {
    throw new Untranslatable(`it pushes back ${cited(category.args[1], passage)}`, category.args[1], 'pushback');
  }
  if (category === NIL || isStruct(category, '.', 2) || !(isCallable(category) || category instanceof Var)) {
    throw new Untranslatable(`${cited(category, passage)} cannot be a category`, category);
  }
  return { kind: 'rule', category, body, names: passage.clause.variables };
}
