import type { IToken } from 'chevrotain';
import {
  CLOSERS,
  isCloser,
  Numeral,
  QuotedName,
  Stray,
  Symbols,
  Text,
  tokenize,
  touches,
  Variable,
  Word,
} from '../../lang/syntax/lexer/lexer.js';
import type { Palette } from './colours.js';
import { commandHead, commandsNamed, takesTerms } from './commands/table.js';

export type Role = keyof Palette;

/** The names of the types that the grammar declares. */
export type Types = ReadonlySet<string>;

const NO_TYPES: Types = new Set();
/** Longer texts stay plain, so that a key never waits for colours. */
const LONGEST = 20_000;
const ROLES = new Map<unknown, Role>([
  [Variable, 'variable'],
  [Numeral, 'number'],
  [QuotedName, 'quoted'],
  [Text, 'quoted'],
  [Symbols, 'operator'],
]);

function roleOf(token: IToken, next: IToken | undefined, open: IToken[], types: Types): Role | undefined {
  if (token.tokenType === Stray) return `'"`.includes(token.image) ? 'quoted' : 'error';
  if (token.image === ':') return undefined;
  if (token.tokenType !== Word) return ROLES.get(token.tokenType);
  const touching = next !== undefined && touches(token, next) ? next.image[0] : '';
  if (touching === '[') return 'category';
  if (touching === ':' && open.at(-1)?.image === '[') return 'feature';
  return touching !== '(' && types.has(token.image) ? 'type' : undefined;
}

function markTerms(text: string, from: number, cursor: number, roles: (Role | undefined)[], types: Types): void {
  const mark = ({ startOffset, image }: IToken, role?: Role): unknown =>
    roles.fill(role, from + startOffset, from + startOffset + image.length);
  const { tokens, groups } = tokenize(text.slice(from));
  const open: IToken[] = [];
  for (const comment of groups.comments) mark(comment, 'quiet');
  for (const [place, token] of tokens.entries()) {
    mark(token, roleOf(token, tokens[place + 1], open, types));
    if (CLOSERS.has(token.tokenType)) open.push(token);
    if (!isCloser(token)) continue;
    const opener = open.pop();
    if (opener === undefined || CLOSERS.get(opener.tokenType) !== token.tokenType) mark(token, 'error');
    else if (from + token.startOffset + 1 === cursor || from + opener.startOffset === cursor)
      for (const end of [opener, token]) mark(end, 'partner');
  }
}

/** The role of each UTF-16 unit of a command, clause or query. The brackets at the cursor are marked as partners. */
export function rolesOf(text: string, cursor = -1, types: Types = NO_TYPES): (Role | undefined)[] {
  if (text.length > LONGEST) return [];
  const roles = new Array<Role | undefined>(text.length).fill(undefined);
  const head = commandHead(text);
  if (head === undefined || takesTerms(head.name)) markTerms(text, head?.end ?? 0, cursor, roles, types);
  if (head === undefined) return roles;
  for (const { index, 0: option } of text.matchAll(/(?<=\s)--[a-z]+/g))
    roles.fill('feature', index, index + option.length);
  return roles.fill(
    commandsNamed(head.word.toLowerCase()).length > 0 ? 'command' : 'error',
    text.indexOf(':'),
    head.end,
  );
}

/** Paints each run of parts that have one role. */
export function paintRuns(parts: ArrayLike<string>, roles: (Role | undefined)[], palette: Palette): string {
  let painted = '';
  let run = '';
  for (let i = 0; i < parts.length; i++) {
    run += parts[i];
    const role = roles[i];
    if (i + 1 < parts.length && roles[i + 1] === role) continue;
    painted += role ? palette[role](run) : run;
    run = '';
  }
  return painted;
}

export function highlight(text: string, palette: Palette, types?: Types): string {
  return paintRuns(text, rolesOf(text, -1, types), palette);
}
