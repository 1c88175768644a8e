// What the text of a file shows before it is parsed: old grammars declare no operators, so the text must tell.
import { GrmError, type Source } from '../../../lang/diagnostics/errors.js';
import { locationAt } from '../../../lang/diagnostics/locations.js';
import type { Operator, Operators, OperatorType } from '../../../lang/syntax/operators.js';
import type { Dialect } from './dialect-names.js';

/** The arrows that authors have used between a mother and its daughters. */
export const ARROWS = ['--->', '---->', '-->>', '==>', '===>', '=>', '::=', '→'];

/** Below 1200, so that a rule may have conditions after `:-`. */
export const ARROW_PRIORITY = 1190;

const FOREIGN: readonly (readonly [string, RegExp])[] = [
  ['ProFIT', /^[ \t]*\w+\s*>\s*\[[^.]*?\bintro\b|^[ \t]*\w+\s+fin_dom\b|<\w+\s*&\s*\w+!/m],
  ['TDL, for the LKB or ACE', /^[ \t]*[\w*-]+\s*:=\s*[\w*-]+\s*&/m],
  ['PC-PATR', /^[ \t]*(?:Rule\b[^.]*?->[^.]*?|Let\s+\w+\s+be\s+)<\w+(?: \w+)*>/m],
];

/** The dialects that must be known before a file is read, since they bring operators of their own. */
const MARKED: readonly (readonly [dialect: Dialect, extension: RegExp, text?: RegExp])[] = [
  ['ale', /\.ale$/i, /^[ \t]*\w+\s+(?:sub|intro)\s*\[|\b(?:cat|cats|sem_head)>\s|^[ \t]*\w+\s+lex_rule\b/m],
  [
    'regulus',
    /\.regulus$/i,
    /^[ \t]*(?:feature_value_space|top_level_category)\(|^[ \t]*\w+:\[(?:\s*\w+\s*=[^.]*?)?\]\s*-->/m,
  ],
  ['xg', /\.xg$/i, /^[ \t]*[a-z]\w*(?:\([^.]*?\))?\s*\.\.\.(?!\.)[^.]*?-->/m],
  ['gulp', /\.glp$/i],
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

/** The dialect that the name or the text of some file shows. */
export function markedDialect(sources: Source[]): Dialect | undefined {
  if (sources.some(isNltkFile)) return 'nltk';
  const named = MARKED.find(([, extension]) => sources.some(({ name }) => extension.test(name)));
  if (named !== undefined) return named[0];
  if (sources.some(looksLikeNltk)) return 'nltk';
  const texts = sources.map(code);
  return MARKED.find(([, , pattern]) => texts.some((text) => pattern?.test(text)))?.[0];
}

/** Whether `--->` stands between mothers and daughters here. Some DCGs use it for implication, inside their meanings. */
export function hasArrowRules(source: Source): boolean {
  const text = code(source);
  return !/(?<!-)-->/.test(text) || /(?:^|\.\s)\s*\w+(?:\([^()]*\))?\s*--->/.test(text);
}

export function isNltkFile({ name }: Source): boolean {
  return /\.[fp]?cfg$/i.test(name);
}

/** NLTK's notation has one production a line, and no full stops. */
function looksLikeNltk(source: Source): boolean {
  const lines = source.text.split('\n').filter((line) => !/^\s*([#%]|$)/.test(line));
  const productions = lines.filter((line) => /(?<![-=])->/.test(line) && !/[.,]\s*(%.*)?$/.test(line));
  return productions.length * 2 > lines.length;
}

function declared(...table: [number, OperatorType, string][]): Operator[] {
  return table.map(([priority, type, name]) => ({ priority, type, name }));
}

function allOf(priority: number, type: OperatorType, names: string): [number, OperatorType, string][] {
  return names.split(' ').map((name) => [priority, type, name]);
}

/** The operators that the compilers of these dialects declare. */
const DIALECT_OPERATORS = new Map<string | undefined, Operator[]>([
  ['xg', declared([1001, 'xfy', '...'], [1200, 'xfx', '--->'])],
  ['regulus', declared([620, 'fx', '?'], [200, 'fy', '@'], [700, 'xfx', '=@'])],
  [
    'ale',
    declared(
      ...allOf(375, 'fx', 'a_ @'),
      [700, 'xfx', '=@'],
      [775, 'fx', '=\\='],
      [800, 'xfy', ':'],
      ...allOf(800, 'xfx', 'goal intro'),
      ...allOf(900, 'xfx', 'cons sub becomes'),
      [950, 'xfx', 'when'],
      [1125, 'xfx', '**>'],
      ...allOf(1150, 'xfx', '===> ---> macro +++> if'),
      [1150, 'fx', 'empty'],
      [1160, 'xfx', 'morphs'],
      ...allOf(1175, 'xfx', 'rule lex_rule'),
      [1175, 'fx', 'semantics'],
    ),
  ],
]);

/** The operators that a file takes for granted, because an interpreter was loaded before it. */
export function undeclaredOperators(source: Source, operators: Operators, dialect?: string): Operator[] {
  const own = DIALECT_OPERATORS.get(dialect);
  if (own !== undefined) return own;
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
  if (!isGulp) return arrows;
  const tilde = isUndeclared('~') ? declared([600, 'xfy', '~']) : [];
  return [...arrows, ...tilde, ...declared([600, 'xfy', ':'], [602, 'xfy', '..'], [602, 'xfy', '::'])];
}
