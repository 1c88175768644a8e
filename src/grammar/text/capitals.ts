// Capitals. Turkish and its neighbours pair i with İ and ı with I; all other languages pair i with I.

/** A word with its first letter as a capital. One that has a capital further on, as "iPhone" has, is spelt as its owner wants. */
export function capitalised(word: string, isTurkic: () => boolean): string {
  // Georgian has capitals in Unicode, but does not begin sentences with them.
  return word.replace(
    /^([^\p{L}\p{N}]*)(?!\p{Script=Georgian})(\p{Ll})(?![\p{L}\p{M}]*\p{Lu})/u,
    (_, marks: string, letter: string) => {
      const [capital, ...rest] = letter === 'i' && isTurkic() ? 'İ' : letter.toUpperCase();
      return marks + capital + rest.join('').toLowerCase();
    },
  );
}

/** What a word may have been before its first letter was made a capital. Empty if it has no such capital. */
export function uncapitalised(word: string): string[] {
  const [, marks, capital, rest] = /^([^\p{L}\p{N}]*)([\p{Lu}\p{Lt}])(.*)$/su.exec(word) ?? [];
  if (capital === undefined) return [];
  const letters = capital === 'I' ? ['i', 'ı'] : capital === 'İ' ? ['i'] : [capital.toLowerCase()];
  return letters.filter((letter) => letter !== capital).map((letter) => marks + letter + rest);
}

export function isAllCapitals(text: string): boolean {
  return !/\p{Ll}/u.test(text) && /\p{Lu}\P{Lu}*\p{Lu}/u.test(text);
}

/** A key that words share if they are the same in capitals. */
export function inCapitals(word: string): string {
  return word.toUpperCase().replaceAll('İ', 'I');
}
