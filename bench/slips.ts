// Plants one slip at a time in a bundled grammar, and asks whether the first cause of the failure cites the faulty clause.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { formatDiagnostic, formatExplanation, type Grammar, GrmError, loadGrammar, type Location } from 'grm';

const GRAMMARS = fileURLToPath(new URL('../grammars', import.meta.url));
/** How many slips are tried in each grammar. The two large ones take seconds to load. */
const SMALL = ['kay', 'paper', 'control', 'relatives', 'reference', 'subcat', 'categorial', 'german', 'hpsg'];
const TRIES = new Map([...SMALL.map((name) => [name, 40] as const), ['english', 15], ['spanish', 15]]);
const SENTENCES = 25;
const SEED = 17;

type Pick = <Item>(items: readonly Item[]) => Item | undefined;
/** Gives a clause's text with a slip in it, or undefined if the clause has no place for one of this kind. */
type Slip = (clause: string, file: string, pick: Pick) => string | undefined;

function replacing(
  pattern: RegExp,
  change: (match: RegExpExecArray, file: string, pick: Pick) => string | undefined,
): Slip {
  return (clause, file, pick) => {
    const match = pick([...clause.matchAll(pattern)]);
    const text = match && change(match, file, pick);
    return match && text && clause.slice(0, match.index) + text + clause.slice(match.index + match[0].length);
  };
}

const misspelt = (name: string): string => name + name.at(-1);

const SLIPS: Record<string, Slip> = {
  // Half are misspelt, and half are another value of the same feature.
  value: replacing(/\b([a-z]\w*):([a-z]\w*)\b(?![:[(])/g, ([, feature, value], file, pick) => {
    const others = [...file.matchAll(new RegExp(`\\b${feature}:([a-z]\\w*)\\b(?![:[(])`, 'g'))].map(
      ([, other]) => other,
    );
    return `${feature}:${pick([misspelt(value), pick(others.filter((other) => other !== value)) ?? misspelt(value)])}`;
  }),
  category: replacing(
    /(?<=^|--->\s*|^lex\([^,]*,\s*|\],\s+)[a-z]\w*(?=\[)|(?<=^|--->\s*)(?!lex)[a-z]\w*(?=\()/g,
    ([name]) => misspelt(name),
  ),
  feature: replacing(/\b[a-z]\w*(?=:(?!-))/g, ([name]) => misspelt(name)),
  'dropped index': replacing(/(?<=[:(]|, )[EXY]\b/g, () => '_'),
  'swapped arguments': replacing(
    /\b([A-Z]\w*)(, (?:[a-z]\w*:)*)(?!\1\b)([A-Z]\w*)\b(?![[(])/g,
    ([, one, between, other]) => other + between + one,
  ),
};

interface Outcome {
  readonly kind: string;
  readonly clause: string;
  readonly input: string;
  readonly firstCause: string;
  /** Whether the first cause is located at the faulty clause, and whether it cites that clause at all. */
  readonly isLocated: boolean;
  readonly isCited: boolean;
}

function seeded(seed: number): Pick {
  return (items) => items[Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * items.length)];
}

/** Meanings that the sound grammar generates, the shortest first. */
function inputsOf(grammar: Grammar): string[] {
  const sentences = [...grammar.sample({ max: SENTENCES, seed: 1, length: 9 })];
  const inputs = sentences.flatMap((sentence) =>
    [...grammar.parse(sentence, { max: 1 })].map(({ semantics }) => semantics),
  );
  return inputs
    .filter((input) => [...grammar.generate(input, { max: 1 })].length > 0)
    .sort((a, b) => a.length - b.length);
}

/** The first input that the slip breaks, with the first cause. A slip that is an error at loading breaks them all. */
function firstFailure(
  path: string,
  inputs: readonly string[],
): { input: string; text: string; location?: Location } | undefined {
  try {
    const grammar = loadGrammar(path, { limits: { time: 20 } });
    const input = inputs.find((each) => [...grammar.generate(each, { max: 1 })].length === 0);
    if (input === undefined) return undefined;
    const { causes } = grammar.explain(input);
    return { input, text: formatExplanation({ causes }).split('\n\n')[0], location: causes[0].location };
  } catch (error) {
    if (!(error instanceof GrmError)) throw error;
    return { input: '', text: formatDiagnostic(error.diagnostics[0]), location: error.diagnostics[0].location };
  }
}

/** The outcomes of the slips that make some input fail. The others only let the grammar accept more, so there is nothing to explain. */
function plantSlips(name: string, tries: number): Outcome[] {
  const folder = mkdtempSync(join(tmpdir(), 'grm-slips-'));
  cpSync(GRAMMARS, folder, { recursive: true });
  const path = join(folder, `${name}.grm`);
  const grammar = loadGrammar(path);
  const inputs = inputsOf(grammar);
  const clauses = grammar.files().flatMap((file) => {
    const text = readFileSync(file, 'utf8');
    return [...text.matchAll(/^[A-Za-z(][^]*?\.(?=\s)/gm)]
      .filter(([clause]) => /^lex\(|--->/.test(clause))
      .map((match) => ({ file, text, match }));
  });
  const pick = seeded(SEED);
  const outcomes: Outcome[] = [];
  const planted = new Set<string>();
  for (let turn = 0; planted.size < tries && turn < tries * 20; turn++) {
    const [kind, slip] = Object.entries(SLIPS)[turn % 5];
    const { file, text, match } = pick(clauses) as (typeof clauses)[number];
    const clause = slip(match[0], text, pick);
    if (clause === undefined || planted.has(clause)) continue;
    planted.add(clause);
    writeFileSync(file, text.slice(0, match.index) + clause + text.slice(match.index + match[0].length));
    const failure = firstFailure(path, inputs);
    writeFileSync(file, text);
    if (failure === undefined) continue;
    const first = text.slice(0, match.index).split('\n').length;
    const lines = clause.split('\n').map((_, at) => first + at);
    const { input, text: firstCause, location } = failure;
    const isLocated = location?.source.name === file && lines.includes(location.line);
    const isCited = isLocated || lines.some((line) => firstCause.includes(`${file}:${line}:`));
    outcomes.push({ kind, clause: `${first}: ${clause}`, input, firstCause, isLocated, isCited });
  }
  rmSync(folder, { recursive: true });
  return outcomes;
}

export function benchSlips(): void {
  const report = (label: string, outcomes: readonly Outcome[]): void => {
    const share = (count: number): string => `${count} (${((100 * count) / Math.max(outcomes.length, 1)).toFixed(0)}%)`;
    const [cited, located] = [outcomes.filter(({ isCited }) => isCited), outcomes.filter(({ isLocated }) => isLocated)];
    console.log(
      `${label}: of ${outcomes.length} slips, ${share(cited.length)} cited, ${share(located.length)} as the cause's own place`,
    );
  };
  const all = [...TRIES].flatMap(([name, tries]) => {
    const outcomes = plantSlips(name, tries);
    report(name, outcomes);
    return outcomes;
  });
  for (const kind of Object.keys(SLIPS))
    report(
      kind,
      all.filter((outcome) => outcome.kind === kind),
    );
  report('in all', all);
}
