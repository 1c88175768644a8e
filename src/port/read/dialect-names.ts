/** Each dialect's name for `--dialect`, and what a report calls it. */
export const DIALECT_TITLES = {
  dcg: 'a DCG',
  arrow: 'arrow rules',
  facts: 'rule and word facts',
  patr: 'PATR in Prolog',
  gulp: 'GULP',
  nltk: "NLTK's notation",
  'difference-lists': 'clauses with difference lists',
  xg: 'an extraposition grammar',
  regulus: 'Regulus',
  ale: 'ALE',
} as const;

export type Dialect = keyof typeof DIALECT_TITLES;

export const DIALECTS = Object.keys(DIALECT_TITLES) as Dialect[];
