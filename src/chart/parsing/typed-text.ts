// Reads a sentence as people type it. docs/text.md gives the order in which the ways to read it are tried.
import { bareWord, JOINER } from '../../grammar/lexicon/words.js';
import type { LoadedGrammar } from '../../grammar/loaded-grammar.js';
import { isAllCapitals, uncapitalised } from '../../grammar/text/capitals.js';
import { finalMarksOf, isSpaced } from '../../grammar/text/conventions.js';
import { hasLetterOrDigit } from '../../grammar/text/punctuation.js';
import { vocabularyOf, type Vocabulary } from '../../grammar/text/vocabulary.js';
import { Cutter, type Lookup } from './cuts.js';
import { cheapestPath, withoutDeadEnds, type Lattice, type Token } from './lattice.js';
import { chunksOf, segmentsOf, withInnerMarksJoined, withoutOuterMarks, type Segment } from './segments.js';

/** One way to read the capitals of a text. */
interface Casing {
  readonly lookup: Lookup;
  /** What to read in place of the first word. */
  readonly first?: string;
}

class TypedText {
  private readonly vocabulary: Vocabulary;
  private readonly isInCapitals: boolean;
  /** The text with fewer and fewer of the marks round it. */
  private readonly stages: (readonly Segment[])[];
  private readonly firstWord: Segment | undefined;
  private readonly asTyped: Lookup;

  constructor(
    private readonly grammar: LoadedGrammar,
    typed: string,
  ) {
    const vocabulary = (this.vocabulary = vocabularyOf(grammar));
    this.isInCapitals = isAllCapitals(typed);
    this.asTyped = { listed: (text) => vocabulary.typedAs(text), open: (text) => [text] };
    const isKnown = (word: string): boolean => this.listedInAnyCase(word, true).length > 0;
    const segments = segmentsOf(typed, isKnown);
    this.stages = withoutOuterMarks(segments, isKnown, (text) =>
      finalMarksOf(grammar).some(({ mark }) => mark.includes(text) && !hasLetterOrDigit(text)),
    );
    // A variable word may be any mark.
    if (vocabulary.hasVariableWords && this.stages[0].length < segments.length) this.stages.unshift(segments);
    this.firstWord = segments.find(({ text }) => hasLetterOrDigit(text));
  }

  /** Whether words can begin and end elsewhere than the segments do. */
  private get needsCutting(): boolean {
    return this.vocabulary.hasAffixes || this.vocabulary.hasOpenEntries || !isSpaced(this.grammar);
  }

  *lattices(): Generator<Lattice> {
    const stages = [...this.stages, ...this.joinedStages()];
    for (const [casing, fuller] of this.casings()) {
      for (const segments of stages) {
        const lattice = this.lattice(segments, casing);
        if (lattice !== undefined) yield { ...lattice, fuller: fuller && (() => this.lattice(segments, fuller)) };
      }
    }
  }

  /** The one cut into words that is likeliest to be meant. Unlike a lattice, it exists even if a word is unknown. */
  tokens(): Token[] {
    const cuts = this.stages.map((segments) => this.tokensOf(segments));
    return cuts.find((tokens) => tokens.every((token) => this.vocabulary.knows(token))) ?? cuts[cuts.length - 1];
  }

  /** A variable word may have marks inside it. */
  private joinedStages(): Segment[][] {
    if (!this.vocabulary.hasVariableWords || this.needsCutting) return [];
    return this.stages.map(withInnerMarksJoined).filter((joined, at) => joined.length < this.stages[at].length);
  }

  private listedInAnyCase(text: string, isFirst: boolean): string[] {
    const { vocabulary } = this;
    const spellings = [text, ...(isFirst ? uncapitalised(text) : [])].flatMap((each) => vocabulary.typedAs(each));
    return [...new Set([...spellings, ...(this.isInCapitals ? vocabulary.typedInCapitalsAs(text) : [])])];
  }

  /** Each casing to try, with the one that has more readings if it has any. */
  private *casings(): Generator<[Casing, Casing?]> {
    const { vocabulary, asTyped } = this;
    const forgiven = uncapitalised(this.firstWord?.text ?? '');
    const listed = (text: string): readonly string[] => vocabulary.typedInCapitalsAs(text);
    if (vocabulary.isOpen && forgiven.length > 0) {
      // "Dogs slept" is about dogs, although an open entry would take "Dogs" for a name.
      const lookup: Lookup = { ...asTyped, open: (text, isFirst) => (isFirst ? [] : [text]) };
      yield [{ lookup }, { lookup: asTyped }];
      for (const first of forgiven) yield [{ lookup, first }];
      if (this.isInCapitals) {
        yield [{ lookup: { listed, open: () => [] } }];
        yield [{ lookup: { listed, open: (text, _, isListed) => (isListed ? [] : [text]) } }];
      }
    }
    yield [{ lookup: asTyped }];
    for (const first of forgiven) yield [{ lookup: asTyped, first }];
    if (this.isInCapitals) yield [{ lookup: { listed, open: (text) => [text, text.toLowerCase()] } }];
  }

  private lattice(segments: readonly Segment[], { lookup, first }: Casing): Lattice | undefined {
    const cutter = new Cutter(this.vocabulary, lookup, isSpaced(this.grammar));
    const textOf = (segment: Segment): string => (segment === this.firstWord ? (first ?? segment.text) : segment.text);
    if (!this.needsCutting) {
      for (const segment of segments) cutter.addWord(textOf(segment), segment === this.firstWord);
      return withoutDeadEnds(cutter.arcs);
    }
    const chunks = chunksOf(segments);
    chunks.forEach((chunk, at) => {
      this.grammar.monitor.tick();
      const text = chunk.map(textOf).join('');
      const firstLetter = chunk.includes(this.firstWord as Segment) ? [...text].findIndex(hasLetterOrDigit) : -1;
      cutter.addChunk(text, firstLetter, at === 0, at === chunks.length - 1);
    });
    return withoutDeadEnds(cutter.arcs);
  }

  private tokensOf(segments: readonly Segment[]): Token[] {
    const tokenOf = (segment: Segment, at: number, chunk: readonly Segment[]): Token => {
      const touches = (word: string): boolean =>
        !(word.startsWith(JOINER) && at === 0) && !(word.endsWith(JOINER) && at === chunk.length - 1);
      return [
        ...new Set([segment.text, ...this.listedInAnyCase(segment.text, segment === this.firstWord).filter(touches)]),
      ];
    };
    return chunksOf(segments).flatMap((chunk) => {
      const tokens = chunk.map(tokenOf);
      const isPlain = (token: Token): boolean =>
        token.some((word) => this.vocabulary.words.has(word) && !word.includes(JOINER));
      return !this.needsCutting || tokens.every(isPlain)
        ? tokens
        : (this.listedCut(chunk)?.map((word) => [word]) ?? tokens);
    });
  }

  /** The fewest listed words that a chunk is made of. Without spaces, what lies between them is one unknown word. */
  private listedCut(chunk: readonly Segment[]): string[] | undefined {
    const { vocabulary, grammar } = this;
    const text = chunk.map((segment) => segment.text).join('');
    const isFirst = (part: string): boolean => chunk.includes(this.firstWord as Segment) && text.startsWith(part);
    const listed = (part: string): readonly string[] => {
      const found = this.listedInAnyCase(part, isFirst(part));
      return found.length > 0 || isSpaced(grammar) || [...part].length > 1 ? found : [part];
    };
    const cutter = new Cutter(vocabulary, { listed, open: () => [] }, isSpaced(grammar));
    cutter.addChunk(text, -1, false, false);
    const lattice = withoutDeadEnds(cutter.arcs);
    if (lattice === undefined) return undefined;
    const words: string[] = [];
    for (const word of cheapestPath(lattice, (arc) => (vocabulary.words.has(arc.word) ? 1 : 10))) {
      const continues = words.length > 0 && !vocabulary.knows([word, words[words.length - 1]]);
      words.push(continues ? (words.pop() as string) + word : word);
    }
    return words;
  }
}

/** The ways to read typed text as words, in the order in which to try them. Each is made only when it is asked for. */
export function readText(grammar: LoadedGrammar, typed: string): Iterable<Lattice> {
  return { [Symbol.iterator]: () => new TypedText(grammar, typed).lattices() };
}

/** The words that typed text is likeliest to mean, for explaining why it does not parse. */
export function likeliestTokens(grammar: LoadedGrammar, typed: string): Token[] {
  return new TypedText(grammar, typed).tokens();
}

/** Whether a sentence that was generated is one of the ways to read typed text. */
export function isTypedAs(grammar: LoadedGrammar, sentence: string, typed: string): boolean {
  if (sentence === typed) return true;
  const mayJoin = !isSpaced(grammar) || vocabularyOf(grammar).hasAffixes;
  for (const { arcs } of readText(grammar, typed)) {
    // For each vertex, how much of the sentence the paths to it spell.
    const spelt = arcs.map((_, vertex) => new Set(vertex === 0 ? [0] : []));
    arcs.forEach((leaving, vertex) => {
      for (const { word, end } of leaving) {
        const text = bareWord(word);
        for (const at of spelt[vertex]) {
          if (sentence.startsWith(` ${text}`, at)) spelt[end].add(at + 1 + text.length);
          else if ((at === 0 || mayJoin) && sentence.startsWith(text, at)) spelt[end].add(at + text.length);
        }
      }
    });
    if (spelt[arcs.length - 1].has(sentence.length)) return true;
  }
  return false;
}
