// Writes the stack of an extraposition grammar into its categories, as two more arguments: before and after the phrase.
// An item of the stack is `later(N, Symbol)` or `next(N, Symbol)`. The number tells apart the promises of one symbol that
// can lie on different things.
import { copyTerm } from '../../../../lang/terms/copy.js';
import { isStruct, list, struct, Var, type Struct, type Term } from '../../../../lang/terms/terms.js';
import { canUnify, unify } from '../../../../lang/terms/unify.js';
import { variantKey } from '../../../../lang/terms/variants.js';
import { argumentsOf, categoryKey, freshName, withArguments } from '../../clause-terms.js';
import {
  alternatives,
  appendStatements,
  categoriesOf,
  item,
  rulesOf,
  termsOf,
  type Item,
  type Passage,
  type Rule,
} from '../../draft.js';
import { ExtraArguments, withAncestors } from '../../extra-arguments.js';
import { translate, Untranslatable } from '../../notes.js';
import { copyRule } from '../../statement-terms.js';
import { BOTTOM, StackOrder, type Promised, type PromisingRule } from './stack-order.js';

const MOST_ALTERNATIVES = 1000;

function mostGeneralSymbol({ symbol }: Promised): Term {
  return isStruct(symbol, '.', 2)
    ? symbol
    : withArguments(
        symbol as Struct,
        argumentsOf(symbol).map(() => new Var()),
      );
}

/** Numbers the promises from 1. Two of one symbol get one number if they can lie on the same things. */
function numbered(promises: Promised[], order: StackOrder): Map<Promised, number> {
  let numbers = new Map<Promised, number>();
  for (let count = -1; ;) {
    const classes = new Map<string, number>();
    const refined = new Map<Promised, number>();
    for (const promise of promises) {
      const under = new Set(order.under(promise)?.map((below) => numbers.get(below) ?? 0));
      const key = [
        variantKey(mostGeneralSymbol(promise)),
        promise.distance,
        numbers.get(promise),
        ...[...under].sort(),
      ].join(' ');
      if (!classes.has(key)) classes.set(key, classes.size + 1);
      refined.set(promise, classes.get(key) as number);
    }
    if (classes.size === count) return refined;
    [count, numbers] = [classes.size, refined];
  }
}

class StackThreader {
  readonly extra: ExtraArguments;
  private readonly promises: Promised[];
  private readonly order: StackOrder;
  private readonly numbers: Map<Promised, number>;
  /** Whether some promise keeps words from being read, so that every word must look at the stack. */
  private readonly blocksWords: boolean;

  constructor(private readonly rules: PromisingRule[]) {
    const promises = (this.promises = rules.flatMap(({ promised }) => promised));
    this.order = new StackOrder(rules);
    this.numbers = numbered(promises, this.order);
    this.blocksWords = promises.some(({ distance }) => distance === 'next');
    const touchesStack = ({ rule, promised }: PromisingRule): boolean =>
      promised.length > 0 || termsOf(rule.body, 'word').some((word) => this.blocksWords || this.isPromised(word));
    const symbols = promises.map(({ symbol }) => symbol).filter((symbol) => !isStruct(symbol, '.', 2));
    const seeds = [...rules.filter(touchesStack).map(({ rule }) => rule.category), ...symbols].map(categoryKey);
    const plain = rules.map(({ rule }) => rule);
    const empty = (): Term => list([this.stackItem(BOTTOM)]);
    const categories = [...plain.flatMap(categoriesOf), ...symbols];
    this.extra = new ExtraArguments(withAncestors(seeds, plain), categories, 2, () => [empty(), empty()]);
  }

  /** The rule once for each of its alternatives, and for each choice of words that come from the stack. */
  threaded({ rule, promised }: PromisingRule): Rule[] {
    if (!this.extra.applyTo(rule.category)) return [rule];
    const bodies = alternatives(rule.body, MOST_ALTERNATIVES);
    if (bodies === undefined) throw new Untranslatable('it has too many alternatives');
    return bodies.flatMap((body) =>
      this.sourcesOfWords(body).flatMap((fromStack) => this.instance({ ...rule, body }, promised, fromStack)),
    );
  }

  /** The wordless rules that keep the promises: one for each symbol and each promise that can lie under it. */
  keepingRules(): Rule[] {
    const rules = new Map<string, Rule>();
    for (const promise of this.promises.filter(({ symbol }) => !isStruct(symbol, '.', 2))) {
      for (const below of this.order.under(promise) ?? [undefined]) {
        const symbol = mostGeneralSymbol(promise);
        const rest = below ? list([this.stackItem(below, new Var())], new Var()) : new Var();
        const category = this.extra.added(symbol, [list([this.stackItem(promise, symbol)], rest), rest]);
        rules.set(variantKey(category), { kind: 'rule', category, body: [], names: new Map() });
      }
    }
    return [...rules.values()];
  }

  private stackItem(promise: Promised, symbol = promise.symbol): Term {
    return struct(promise.distance, this.numbers.get(promise) ?? 0, symbol);
  }

  private isPromised(word: Term): boolean {
    return this.promises.some(({ symbol }) => canUnify(symbol, list([word])));
  }

  /** Each way to take words from the stack: for every part of the body, the promised word that it is, if any. */
  private sourcesOfWords(body: Item[]): (Promised | undefined)[][] {
    const words = new Map(this.promises.map((promise) => [variantKey(this.stackItem(promise)), promise]));
    return body.reduce<(Promised | undefined)[][]>(
      (known, part) => {
        const fitting = [...words.values()].filter(
          ({ symbol }) => part.kind === 'word' && canUnify(symbol, list([part.term])),
        );
        if (known.length > MOST_ALTERNATIVES) throw new Untranslatable('too many of its words could be promised ones');
        return [undefined, ...fitting].flatMap((word) => known.map((before) => [...before, word]));
      },
      [[]],
    );
  }

  private instance(original: Rule, promised: Promised[], fromStack: (Promised | undefined)[]): Rule[] {
    const [rule, items] = copyRule(
      original,
      promised.map((promise) => this.stackItem(promise)),
    );
    const names = new Map(rule.names);
    const newStack = (): Var => {
      const variable = new Var();
      names.set(
        freshName(`X${names.size - rule.names.size}`, (name) => names.has(name)),
        variable,
      );
      return variable;
    };
    const first = newStack();
    let stack: Term = first;
    let isPossible = true;
    const body = rule.body.flatMap((part, position): Item[] => {
      if (part.kind === 'choice' || part.kind === 'goal') return [part];
      const before = stack;
      if (part.kind === 'category')
        return this.extra.applyTo(part.term)
          ? [item('category', this.extra.added(part.term, [before, (stack = newStack())]))]
          : [part];
      const promisedWord = fromStack[position];
      if (promisedWord !== undefined) {
        const word = list([part.term]);
        const top = this.stackItem(promisedWord, word);
        isPossible &&= unify(word, copyTerm(promisedWord.symbol)) && unify(before, list([top], (stack = newStack())));
        return [];
      }
      if (this.blocksWords) isPossible &&= unify(before, list([struct('later', new Var(), new Var())], new Var()));
      return [part];
    });
    const category = this.extra.added(rule.category, [first, list(items, stack)]);
    return isPossible ? [{ ...rule, category, body, names }] : [];
  }
}

/** Rewrites the rules of the passages, each of which has one, and adds the rules that keep their promises. */
export function threadStack(passages: Passage[], promises: Map<Passage, Promised[]>): ExtraArguments {
  const rules = new Map(
    [...promises].flatMap(([passage, promised]) =>
      rulesOf([passage]).map((rule) => [passage, { rule, promised }] as const),
    ),
  );
  const threader = new StackThreader([...rules.values()]);
  for (const [passage, rule] of rules) translate(passage, () => threader.threaded(rule));
  const keeping = threader.keepingRules();
  if (keeping.length > 0)
    appendStatements(
      passages,
      'A symbol that an earlier rule has promised is taken from the stack, without words.',
      keeping,
    );
  return threader.extra;
}
