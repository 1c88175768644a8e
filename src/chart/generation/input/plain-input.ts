// Nearly every input is an index and predicates on simple names. The full reader would take a fifth of a batch's time over those.
import { interned } from '../../../../lang/terms/interning.js';
import { Struct, type Term } from '../../../../lang/terms/terms.js';

const NAME = String.raw`(?:[A-Za-z]\w*|'[\w -]+')`;
const PREDICATE = String.raw`(?![A-Z])${NAME}\( *${NAME} *(?:, *${NAME} *)*\)`;
const INPUT = new RegExp(String.raw`^ *(?:[A-Za-z]\w* *: *)?${PREDICATE} *(?:, *${PREDICATE} *)*\.?$`);

/** A longer text is left to the full reader, since a regular expression needs stack for each repetition. */
const LONGEST = 20_000;

const [SPACE, QUOTE, OPEN, CLOSE, COMMA, STOP, COLON] = [...` '(),.:`].map((mark) => mark.charCodeAt(0));

function isMark(code: number): boolean {
  return code === SPACE || code === OPEN || code === CLOSE || code === COMMA || code === STOP || code === COLON;
}

/** What the full reader would make of `e : dog(d), name(d,Rex)`. Undefined for any other shape, faulty or not. */
export function readPlainInput(text: string): [index: Term | undefined, items: Term[]] | undefined {
  if (text.length > LONGEST || !INPUT.test(text)) return undefined;
  const items: Term[] = [];
  let index: Term | undefined;
  let name = '';
  let args: Term[] | undefined;
  for (let at = 0; at < text.length;) {
    const code = text.charCodeAt(at);
    if (isMark(code)) {
      if (code === COLON) index = name;
      else if (code === OPEN) items.push(new Struct(name, (args = [])));
      else if (code === CLOSE) args = undefined;
      at++;
      continue;
    }
    let end = at + 1;
    if (code === QUOTE) end = text.indexOf("'", end) + 1;
    else while (!isMark(text.charCodeAt(end))) end++;
    name = interned(code === QUOTE ? text.slice(at + 1, end - 1) : text.slice(at, end));
    args?.push(name);
    at = end;
  }
  return [index, items];
}
