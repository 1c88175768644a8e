// What the text of a file shows before it is parsed: old grammars declare no operators, so the text must tell.
import { GrmError, type Source } from '../../../lang/diagnostics/errors.js';
import { locationAt } from '../../../lang/diagnostics/locations.js';
import type { Operator, Operators, OperatorType } from '../../../lang/syntax/operators.js';

/** The arrows that authors have used between a mother and its daughters. */
export const ARROWS = ['--->', '---->', '-->>', '==>', '===>', '=>', '::=', '→'];

/** Below 1200, so that a rule may have conditions after `:-`. */
export const ARROW_PRIORITY = 1190;

const FOREIGN: readonly (readonly [string, RegExp])[] = [
  ['ProFIT', /^[ \t]*\w+\s*>\s*\[[^.]*?\bintro\b|^[ \t]*\w+\s+fin_dom\b|<\w+\s*&\s*\w+!/m],
  [
    'ALE',
    /^[ \t]*\w+\s+(?:sub|intro)\s*\[|\b(?:cat|cats|sem_head)>|^[ \t]*\w+\s+(?:rule|lex_rule)\b[^.]*?(?:===>|\*\*>)/m,
  ],
  ['Regulus', /^[ \t]*(?:feature_value_space|top_level_category)\(|^[ \t]*\w+:\[(?:\s*\w+\s*=[^.]*?)?\]\s*-->/m],
  ['TDL, for the LKB or ACE', /^[ \t]*[\w*-]+\s*:=\s*[\w*-]+\s*&/m],
  ['PC-PATR', /^[ \t]*(?:Rule\b[^.]*?->[^.]*?|Let\s+\w+\s+be\s+)<\w+(?: \w+)*>/m],
];

/** The text with its comments and the insides of its quotes blanked out. */
function code({ text }: Source): string {
  return text.replace(/%.*|\/\*[^]*?(?:\*\/|$)|\b0'.|'[^'\n]*'|"[^"\n]*"/g, (part) => part.replace(/[^\n'"]/g, ' '));
}

export function refuseForeignDialect(source: Source): void {
  if (/\.grm$/i.test(source.name)) throw new GrmError(`${source.name} is in grm's own notation already`);
  const text = code(source);
  for (const [name, pattern] of FOREIGN) {
    const match = pattern.exec(text);
    if (match === null) continue;
    const found = match[0].trim();
    const location = locationAt(source, match.index + match[0].indexOf(found));
    const sample = found.split('\n')[0].slice(0, 40);
    throw new GrmError(
      `this looks like ${name}, which grm cannot port: found \`${sample}\`. If it is not, name the dialect with --dialect`,
      location,
    );
  }
}

export function isNltkFile({ name }: Source): boolean {
  return /\.[fp]?cfg$/i.test(name);
}

/** NLTK's notation has one production a line, and no full stops. */
export function looksLikeNltk(source: Source): boolean {
  if (isNltkFile(source)) return true;
  const lines = source.text.split('\n').filter((line) => !/^\s*([#%]|$)/.test(line));
  const productions = lines.filter((line) => /(?<![-=])->/.test(line) && !/[.,]\s*(%.*)?$/.test(line));
  return productions.length * 2 > lines.length;
}

function declared(...table: [number, OperatorType, string][]): Operator[] {
  return table.map(([priority, type, name]) => ({ priority, type, name }));
}

/** The operators that a file takes for granted, because an interpreter was loaded before it. */
export function undeclaredOperators(source: Source, operators: Operators, dialect?: string): Operator[] {
  const text = code(source);
  if (dialect === 'patr' || /^[ \t]*\w+\s+(?:ule|ord)\s/m.test(text)) {
    return declared(
      [500, 'xfy', ':'],
      [600, 'xfx', '==='],
      [600, 'xfx', 'ord'],
      [500, 'xfx', '--->'],
      [400, 'xfx', 'ule'],
    );
  }
  const symbols = new Set(text.match(/[-+*/\\^<>=~:.?@#$&→]+/g));
  const isUndeclared = (name: string): boolean => symbols.has(name) && operators.infix(name) === undefined;
  const isGulp = dialect === 'gulp' || isUndeclared('..') || isUndeclared('::');
  const arrows = ARROWS.filter(isUndeclared).map((name): Operator => ({ priority: ARROW_PRIORITY, type: 'xfy', name }));
  return [...arrows, ...(isGulp ? declared([600, 'xfy', ':'], [602, 'xfy', '..'], [602, 'xfy', '::']) : [])];
}
