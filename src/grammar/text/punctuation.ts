// What Unicode and the scripts say about marks. Nothing here depends on a grammar.

export function hasLetterOrDigit(text: string): boolean {
  return /[\p{L}\p{N}\p{M}]/u.test(text);
}

/** Whether a word consists of marks that end a sentence. */
export function isFinalMark(word: string): boolean {
  return /^[\p{Sentence_Terminal}…]+$/u.test(word);
}

/** Whether a word consists of marks that end a sentence, or that open one as Spanish does. */
export function isSentenceMark(word: string): boolean {
  return /^[\p{Sentence_Terminal}…¿¡]+$/u.test(word);
}

export function isFullStop(word: string): boolean {
  return /^[.。．｡।۔։።]$/.test(word);
}

/** For each quote or bracket, those that may close it. Languages pair the same quotes in different ways. */
const CLOSERS = new Map(
  [
    '""”',
    "''",
    '“”“"',
    '””',
    '„“”"',
    "‚‘’'",
    '‘’',
    '«»',
    '»«»',
    '‹›',
    '›‹',
    '()',
    '[]',
    '{}',
    '「」',
    '『』',
    '（）',
    '【】',
    '《》',
  ].map((marks) => [marks[0], [...marks.slice(1)]]),
);

export function closes(opener: string, word: string): boolean {
  return CLOSERS.get(opener)?.includes(word) ?? false;
}

export function isOpener(word: string): boolean {
  return CLOSERS.has(word);
}

/** The text with a plain apostrophe for whatever people type as one, and with a plain hyphen. */
export function straighten(text: string): string {
  return text.replace(/[’‘´`ʼ′＇]/g, "'").replace(/[\u2010\u2011]/g, '-');
}
