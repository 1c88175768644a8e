import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { GrmError, LimitError, loadGrammar } from '../../../src/index.js';

const load = (text: string, options = {}) => loadGrammar({ text }, options);
const sentences = (text: string, input: string) => [...load(text).generate(input)].sort();
const meanings = (text: string, sentence: string) => [...load(text).parse(sentence)].map(({ semantics }) => semantics);

/** The sentence comes back from each of its meanings, with just these others. */
function comesBack(text: string, sentence: string, others: string[] = []) {
  const found = meanings(text, sentence);
  assert.ok(found.length > 0, `"${sentence}" does not parse`);
  for (const meaning of found) assert.equal(sentences(text, meaning), [sentence, ...others].sort(), meaning);
}

const QUANTIFIERS = `
  :- meaning(s(M), M).
  s(M) ---> np(X, Scope, M), vp(X, Scope).
  np(X, Scope, each(X, Kind, Scope)) ---> [each], n(X, Kind).
  np(pip, M, M) ---> [pip].
  n(X, and(Kind, More)) ---> n(X, Kind), [that], vp(X, More).
  n(X, otter(X)) ---> [otter].
  n(X, eel(X)) ---> [eel].
  vp(X, dive(X)) ---> [dives].
  vp(X, M) ---> [bites], np(Y, bite(X, Y), M).`;

test('parsing names the variables of a meaning A, B and so on', () => {
  assert.equal(meanings(QUANTIFIERS, 'each otter bites each eel'), ['each(A,otter(A),each(B,eel(B),bite(A,B)))']);
});

test('the variables of an input are variables, and distinct ones stay distinct', () => {
  assert.equal(sentences(QUANTIFIERS, 'each(P, eel(P), each(Q, eel(Q), bite(P, Q)))'), ['each eel bites each eel']);
  assert.equal(sentences(QUANTIFIERS, 'each(P, eel(P), each(Q, eel(Q), bite(Q, P)))'), []);
  assert.equal(sentences(QUANTIFIERS, 'each(P, eel(P), bite(P, P))'), []);
  assert.equal(sentences(QUANTIFIERS, 'dive(_)'), []);
});

test('left recursion ends', () => {
  comesBack(QUANTIFIERS, 'each otter that dives that bites pip bites each eel that dives');
});

test('a subterm may be copied, as by control', () => {
  const text = `
    :- meaning(s(M), M).
    s(M) ---> np(X), vp(X, M).
    vp(X, dive(X)) ---> [dive].
    vp(X, try(X, M)) ---> [try, to], vp(X, M).
    np(we) ---> [we].
    np(friends(X)) ---> [friends, of], np(X).`;
  comesBack(text, 'friends of we try to try to dive');
  assert.equal(sentences(text, 'try(we, dive(friends(we)))'), []);
});

const DROPPING = `
  :- meaning(s(M), M).
  s(greet) ---> [hello], name(_).
  s(call(X)) ---> [call], np(X).
  s(nothing) ---> [forget], np(_).
  np(X) ---> name(X).
  np(mother(X)) ---> np(X), [mother].
  name(pip) ---> [pip].
  name(zed) ---> [zed].`;

test('a subterm may be dropped', () => {
  assert.equal(sentences(DROPPING, 'greet'), ['hello pip', 'hello zed']);
  assert.equal(sentences(DROPPING, 'call(mother(zed))'), ['call zed mother']);
});

test('an endless answer is listed until a named limit stops it', () => {
  const found: string[] = [];
  const list = () => {
    for (const sentence of load(DROPPING, { limits: { signDepth: 12 } }).generate('nothing')) found.push(sentence);
  };
  assert.throws(list, (error: Error) => error instanceof LimitError && /--max-sign-depth 12/.test(error.message));
  assert.ok(found.includes('forget zed mother mother'));
});

test('a rule may take a meaning apart', () => {
  const text = `${QUANTIFIERS} vp(X, Kind) ---> [is, one, of], np(X, _, each(X, Kind, _)).`;
  assert.equal(sentences(text, 'eel(pip)'), ['pip is one of each eel']);
});

test('a phrase that contains itself with the same meaning is left out, with a warning', () => {
  const warnings: string[] = [];
  const onWarning = ({ message }: { message: string }) => warnings.push(message);
  const grammar = load(`${QUANTIFIERS} vp(X, M) ---> [really], vp(X, M).`, { onWarning });
  assert.equal([...grammar.generate('dive(pip)')], ['pip dives']);
  assert.match(warnings.join(), 'contain itself');
});

const LAMBDA = `
  s(app(N, V)) ---> np(N), vp(V).
  np(lam(P, and(app(A, P), app(B, P)))) ---> np(A), [and], np(B).
  vp(app(V, N)) ---> tv(V), np(N).
  vp(app(lam(P, P), V)) ---> [do], vp(V).
  lex(pip, np(lam(P, app(P, pip))), []).
  lex(zed, np(lam(P, app(P, zed))), []).
  lex(something, np(lam(P, some(X, app(P, X)))), []).
  lex(bite, tv(lam(N, lam(X, app(N, lam(Y, bite(X, Y)))))), []).
  lex(rain, vp(lam(_, rain)), []).`;

test('a finishing goal may reduce lambda terms, and copy a quantifier', () => {
  const text = `:- meaning(s(T), M, beta_reduce(T, M)). ${LAMBDA}`;
  assert.equal(meanings(text, 'pip and zed bite something'), ['and(some(A,bite(pip,A)),some(B,bite(zed,B)))']);
  comesBack(text, 'pip and zed bite something');
  assert.equal(sentences(text, 'rain'), ['pip rain', 'zed rain']);
});

test("a grammar's own reducer works too, with its own notation and inside a rule", () => {
  const text = `
    :- meaning(top(M), M).
    top(M) ---> s(T), {reduce(T, M)}.
    s(N*V) ---> np(N), vp(V).
    vp(X^not(V*X)) ---> [never], vp(V).
    lex(pip, np(P^(P*pip)), []).
    lex(dives, vp(X^dive(X)), []).
    reduce(T, T) :- var(T), !.
    reduce(F*A, R) :- !, reduce(F, G), ( nonvar(G), G = A^B -> reduce(B, R) ; R = G*A ).
    reduce(T, R) :- T =.. [F|As], maplist(reduce, As, Rs), R =.. [F|Rs].`;
  comesBack(text, 'pip never never dives');
});

test('a reducer may know only the terms that the rules build', () => {
  const text = `:- meaning(s(T), M, reduce(T, M)).
    s(ap(V, N)) ---> np(N), vp(V).
    lex(pip, np(pip), []).  lex(dives, vp(X^dive(X)), []).
    reduce(ap(X^M, X), M).`;
  comesBack(text, 'pip dives');
});

test('lists may be joined in the rules or at the end', () => {
  const words = 'a b c d e f g h i j k l';
  const entries = `lex(W, w([W]), []) :- member(W, [${words.split(' ')}]). s(A) ---> w(A).`;
  comesBack(`:- meaning(s(M), M). s(M) ---> s(A), w(B), {append(B, A, M)}. ${entries}`, words);
  comesBack(`:- meaning(s(T), M, flatten(T, M)). s([A, B]) ---> s(A), w(B). ${entries}`, words);
});

test('a threaded list may be built by goals that are put off to the end', () => {
  const text = `
    :- meaning(s([], M, Goals), M, Goals).
    s(In, Out, (G1, G2)) ---> np(X, In, Mid, G1), [sees], np(Y, [see(X, Y)|Mid], Out, G2).
    np(X, In, [otter(X)|In], true) ---> [an, otter].
    np(X, In, Out, (G1, G2)) ---> [a, friend, of], np(Y, [friend(X, Y)|In], Mid, G1), {G2 = (Out = Mid)}.
    np(X, In, Out, note(called(X, N), In, Out)) ---> [N], {member(N, [pip, zed])}.
    note(P, Seen, Seen) :- member(P, Seen), !.
    note(P, Seen, [P|Seen]).`;
  assert.equal(meanings(text, 'pip sees pip'), ['[see(A,A),called(A,pip)]']);
  comesBack(text, 'pip sees pip');
  comesBack(text, 'a friend of zed sees a friend of an otter');
});

test('a sentence whose finishing goal fails has no reading', () => {
  const text = ':- meaning(s(X), X, X \\== b). s(a) ---> [a]. s(b) ---> [b].';
  assert.equal(meanings(text, 'b'), []);
  assert.equal(sentences(text, 'b'), []);
  assert.is(load(text).parse('b').count(), 0n);
});

const FEATURES = `
  :- meaning(s[sem:M], M).
  s[sem:M] ---> np[sem:X], vp[sem:M, sem:doer:X].
  vp[sem:[rel:try, doer:X, aim:M]] ---> [tries, to], vp[sem:M, sem:doer:X].
  lex(dive, vp[sem:rel:dive], []).
  lex(pip, np[sem:name:pip], []).`;

test('a feature structure is a list of pairs in any order, and need not say what is shared', () => {
  comesBack(FEATURES, 'pip tries to dive');
  assert.equal(sentences(FEATURES, '[doer:name:pip, rel:dive]'), ['pip dive']);
  assert.equal(sentences(FEATURES, '[rel:dive]'), []);
  assert.equal(sentences(FEATURES, '[rel:try, doer:[name:pip], aim:[rel:dive, doer:[name:pip]]]'), [
    'pip tries to dive',
  ]);
});

test('sharing tells two feature structures apart', () => {
  const text = `${FEATURES}
    vp[sem:[rel:see, doer:X, seen:X]] ---> [sees, himself].
    vp[sem:[rel:see, seen:Y]] ---> [sees], np[sem:Y].`;
  comesBack(text, 'pip sees himself');
  comesBack(text, 'pip sees pip');
});

test('feature structures may be typed', () => {
  const text = `
    :- type(sense, [animal, act]).  :- type(animal, [otter, eel]).  :- type(act, [dive, bite]).
    :- features(act, [doer:animal]).  :- features(bite, [bitten:animal]).
    :- meaning(s[sem:M], M).
    s[sem:M] ---> np[sem:X], vp[sem:M, sem:act[doer:X]].
    vp[sem:bite[bitten:Y]] ---> [bites], np[sem:Y].
    lex(dives, vp[sem:dive[]], []).
    lex(eel, np[sem:eel], []).  lex(otter, np[sem:otter], []).  lex(it, np[sem:animal], []).`;
  assert.equal(sentences(text, 'dive[doer:eel]'), ['eel dives']);
  comesBack(text, 'it bites otter');
  assert.throws(() => sentences(text, 'dive[doet:eel]'), /doet/);
});

test('waiting goals hold', () => {
  const text = `:- meaning(s(M), M).
    s(meet(X, Y)) ---> {dif(X, Y)}, n(X), [meets], n(Y).
    s(met) ---> {dif(X, Y)}, n(X), [met], n(Y).
    n(a) ---> [a].  n(b) ---> [b].`;
  assert.equal(sentences(text, 'meet(a, a)'), []);
  assert.equal(sentences(text, 'met'), ['a met b', 'b met a']);
});

test('words may come from goals, from the input and from open_lex', () => {
  const text = `:- meaning(s(M), M).
    s(has(X, N, K)) ---> name(X), [has, N, W], {number(N)}, {atom_concat(K, s, W), noun(K)}.
    noun(otter).  noun(eel).
    open_lex(Words, name(X), []) :- Words = [W|_], atom(W), W @< a, atomic_list_concat(Words, ' ', X).`;
  assert.equal(sentences(text, "has('Ivo Brandt', 12, eel)"), ['Ivo Brandt has 12 eels']);
});

test('counts, trees, statistics and costs come from the forest', () => {
  const grammar = load(`:- meaning(s(M), M).
    s(f(X)) ---> [long, way], n(X), {cost(2)}.
    s(f(X)) ---> n(X).
    lex(one, n(a), []).  lex(one, m(a), []).  n(X) ---> m(X).`);
  const search = grammar.generate('f(a)');
  assert.equal([...search], ['one', 'long way one']);
  assert.is(search.count(), 4n);
  assert.is([...search.derivations()][0].tree.category, 's');
  assert.ok(search.stats.filled && search.stats.built > search.stats.edges);
});

test('another start category has its whole sign as its meaning, and a bag needs none', () => {
  const grammar = load(QUANTIFIERS);
  assert.equal([...grammar.generate('vp(X, bite(X, pip))', { start: 'vp' })], ['bites pip']);
  const words = load(':- meaning(s(M), M). s(f(X, Y)) ---> n(X), v(Y). lex(we, n(a), []). lex(go, v(b), []).');
  assert.equal([...words.generate('go, we', { bag: true })], ['we go']);
});

test('an error in a goal is reported if it may be why nothing came out', () => {
  const text = ':- meaning(s(M), M). s(f(N)) ---> n(X), {N is X + one}. n(1) ---> [one].';
  assert.throws(
    () => sentences(text, 'f(1)'),
    (error: Error) => error instanceof GrmError && /type error/.test(error.message),
  );
});

test('goals that are put off may test for what is no part of the meaning', () => {
  const text = `
    :- meaning(s([], M, Goals), M, Goals).
    s(In, Out, (G1, G2)) ---> np(X, In, Mid, G1), [sees], np(Y, [see(X, Y)|Mid], Out, G2).
    np(X, In, [otter(X)|In], true) ---> [an, otter].
    np(X, In, Out, G) ---> [a, friend, of], np(Y, [friend(X, Y)|In], Out, G).
    lex(Word, np(X, In, In, earlier(X, Kind, In)), []) :- member(Word-Kind, [it-beast, them-person]).
    earlier(X, Kind, Known) :- member(Fact, Known), kind(Fact, X, Kind).
    kind(otter(X), X, beast).  kind(friend(X, _), X, person).`;
  comesBack(text, 'an otter sees it');
  comesBack(text, 'a friend of a friend of an otter sees a friend of it');
});

test("a goal that cannot run on a masked feature leaves the mother's meaning alone", () => {
  const text = `
    :- meaning(s(M, _), M).
    s(M, Words) ---> w(X, A), vp(X^M, B), {joined(A, B, Words)}.
    vp(X^dive(X), [dives]) ---> [dives].
    vp(X^near(Y, M), Words) ---> vp(X^M, A), [near], w(Y, B), {joined(A, [near|B], Words)}.
    lex(W, w(W, [W]), []) :- member(W, [pip, zed]).
    joined([], Words, Words).
    joined([W|A], B, [W|C]) :- joined(A, B, C).`;
  comesBack(text, `pip dives${' near zed near pip'.repeat(3)}`);
});

test('an absent part that is the empty list does not keep the unwanted words apart', () => {
  const text = `
    :- meaning(s[sem:M], M).
    s[sem:M] ---> extra[sem:A], time[sem:B], {append(A, B, M)}.
    extra[sem:[]] ---> [now].
    time[sem:[at(H, M, S)]] ---> n[sem:H], n[sem:M], n[sem:S].
    lex(N, n[sem:N], []) :- between(0, 59, N).`;
  assert.equal([...load(text, { limits: { edges: 5000 } }).generate('[at(1,2,3)]')], ['now 1 2 3']);
});

test('a reducer may add an argument to a predicate', () => {
  const text = `
    :- meaning(s(T), M, (beta_reduce(T, R), curried(R, M))).
    s(app(VP, X)) ---> np(X), vp(VP).
    vp(lam(X, and(app(A, X), app(B, X)))) ---> v(A), [and], vp(B).
    vp(A) ---> v(A).
    lex(W, v(P), []) :- member(W, [bites, sees, meets, hears, likes, feeds]), P =.. [W, zed].
    lex(pip, np(pip), []).
    curried(and(A, B), and(C, D)) :- curried(A, C), curried(B, D).
    curried(app(P, X), M) :- P =.. [Name, Y], M =.. [Name, Y, X].`;
  const grammar = load(text, { limits: { edges: 5000 } });
  assert.equal([...grammar.generate('and(sees(zed,pip),likes(zed,pip))')], ['pip sees and likes']);
});

test('a goal whose work explodes on long sentences does not hold up a short one', () => {
  const text = `
    :- meaning(s(T), M, (findall(x, (permutation(T, _), permutation(T, _), fail), _), M = T)).
    s([W]) ---> w(W).
    s([W|Ws]) ---> w(W), s(Ws).
    lex(W, w(W), []) :- member(W, [a, b]).`;
  assert.equal(sentences(text, '[b,a]'), ['b a']);
});

test('a goal may ask for a supertype of the daughters that the conditions name', () => {
  const text = `
    :- type(ag, [np, vp]).  :- type(number, [sg, pl]).  :- features(ag, [agr:number]).
    :- meaning(s[], s).
    (s[] ---> X, Y, {agree(X, Y)}) :- X = np[], Y = vp[].
    agree(ag[agr:A], ag[agr:A]).
    lex(a, np[agr:sg], []).  lex(b, vp[agr:sg], []).  lex(c, vp[agr:pl], []).`;
  assert.equal([meanings(text, 'a b'), meanings(text, 'a c'), sentences(text, 's')], [['s'], [], ['a b']]);
});

test('the first sentence comes before the phrases that have unwanted parts are all built', () => {
  const slots = Array.from({ length: 16 }, (_, at) => `X${at}`);
  const text = `
    :- meaning(s(M), M).
    s(line(${slots})) ---> row(row(${slots})).
    row(row(${slots})) ---> ${slots.map((slot) => `w(${slot})`)}.
    lex(W, w(W), []) :- member(W, [pip, zed]).`;
  const words = slots.map(() => 'pip');
  const [first] = load(text, { limits: { edges: 10_000 } }).generate(`line(${words})`);
  assert.is(first, words.join(' '));
});

test('a goal that lacks a value on one phrase leaves that phrase out, with one warning', () => {
  const warnings: string[] = [];
  const grammar = load(
    `:- meaning(s(M), M).
     s(M) ---> [who], vp(Parts), {M =.. Parts}.
     vp(_) ---> [is].
     vp([Noun, _]) ---> [is], [Noun], {member(Noun, [king, queen])}.`,
    { onWarning: ({ message }) => warnings.push(message) },
  );
  const [{ semantics }] = grammar.parse('who is queen');
  assert.equal([...grammar.generate(semantics)], ['who is queen']);
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /instantiation error.*left out/);
});

test('categories of one name keep their deferred goals at different arguments', () => {
  comesBack(
    `:- meaning(s(M, Goals), M, Goals).
     s(dive(X), Goals) ---> np(X, nom, Goals), [dives].
     np(X, Case, Goals) ---> np(name, X, Case, Goals).
     np(name, pip, nom, atom(pip)) ---> [pip].`,
    'pip dives',
  );
});

test('a goal with a cut is not judged by a guess at what a mask hides', () => {
  comesBack(
    `:- meaning(s(M), M).
     s(V-N) ---> np(N, Own), v(V, Wanted), {value(num, Own, A), value(num, Wanted, B), A == B}.
     np(pip, [[num, sg]]) ---> [pip].
     np(we, [[pers, 1], [case, nom], [num, pl]]) ---> [we].
     v(dive, [[num, sg]]) ---> [dives].
     v(swim, [[num, pl]]) ---> [swim].
     value(Name, [[Name, Found]|_], Value) :- !, Value = Found.
     value(Name, [_|Pairs], Value) :- value(Name, Pairs, Value).`,
    'we swim',
  );
});

test('a goal that looks a feature up, with a default, sees the whole of a long list', () => {
  const text = `:- meaning(s(M), M).
     s(V-N) ---> np(N, Num), v(V, Num).
     np(N, Num) ---> n(N, Features), {value(num, Features, sg, Num)}.
     np(N, Num) ---> nbar(N, Features), {value(num, Features, sg, Num)}.
     nbar(old(N), [[modified, yes]|Features]) ---> [old], n(N, Features).
     lex(pip, n(pip, [[pers, 3]]), []).
     lex(we, n(we, [[pers, 1], [case, nom], [num, pl]]), []).
     v(dive, sg) ---> [dives].
     v(swim, pl) ---> [swim].
     value(Name, Pairs, _, Value) :- member([Name, Found], Pairs), !, Value = Found.
     value(_, _, Default, Default).`;
  comesBack(text, 'we swim');
  comesBack(text, 'old we swim');
});

test('a list need not end in the empty list, although goals join others', () => {
  comesBack(
    `:- meaning(s(M), M).
     s(f(M, Pair)) ---> x(A), x(B), y(Pair), {append(A, B, M)}.
     x([pip]) ---> [pip].
     x([owl]) ---> [owl].
     y([zed|eel]) ---> [zed].`,
    'pip owl zed',
  );
});

test.run();
