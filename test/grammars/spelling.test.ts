import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadGrammar } from '../../src/index.js';

const english = loadGrammar('english');
const spanish = loadGrammar('spanish');

const values = (grammar, goal) => [...grammar.query(goal)].map((answer) => String(answer.bindings.get('W')));
const verbForms = (verb, grammar = english) =>
  values(grammar, `verb_forms('${verb}', F), F =.. [_|Ws], member(W, Ws)`).join(' ');

/** Each line gives a verb's forms, beginning with its lemma. */
function conjugates(...lines) {
  assert.equal(
    lines.map((line) => verbForms(line.split(' ')[0])),
    lines,
  );
}

/** Each pair is `word/form`, where the goal relates the word to W. */
function derives(goal, pairs) {
  const wanted = pairs.trim().split(/\s+/);
  const words = wanted.map((pair) => pair.split('/')[0]);
  assert.equal(
    words.map((word) => `${word}/${values(english, goal(`'${word}'`))}`),
    wanted,
  );
}

const past = (verb) => `verb_forms(${verb}, forms(_, _, W, _, _))`;

test('English suffixes are spelled by rule', () => {
  conjugates(
    'stop stops stopped stopped stopping',
    'carry carries carried carried carrying',
    'play plays played played playing',
    'die dies died died dying',
    'agree agrees agreed agreed agreeing',
    'dye dyes dyed dyed dyeing',
    'watch watches watched watched watching',
    'veto vetoes vetoed vetoed vetoing',
    'quiz quizzes quizzed quizzed quizzing',
    'panic panics panicked panicked panicking',
  );
  derives((word) => `comparison(${word}, W, _)`, 'big/bigger happy/happier large/larger cruel/crueller careful/');
});

test('a last consonant doubles after a stressed vowel, and l after any single one', () => {
  derives(
    past,
    `submit/submitted occur/occurred refer/referred equip/equipped embed/embedded unzip/unzipped
                 program/programmed patrol/patrolled cancel/cancelled dial/dialled`,
  );
  derives(
    past,
    `limit/limited visit/visited offer/offered open/opened develop/developed target/targeted focus/focused
                 render/rendered interpret/interpreted reveal/revealed`,
  );
});

test('a verb with a prefix inflects as its stem, unless it only looks so', () => {
  conjugates('withdraw withdraws withdrew withdrawn withdrawing', 'undo undoes undid undone undoing');
  derives(past, 'misunderstand/misunderstood co-write/co-wrote broadcast/broadcast behave/behaved relay/relayed');
});

test('Latin, Greek and compound nouns have their plurals', () => {
  derives(
    (word) => `plural_form(${word}, W)`,
    `analysis/analyses criterion/criteria stimulus/stimuli virus/viruses matrix/matrices chairman/chairmen human/humans
     bookshelf/bookshelves roof/roofs aircraft/aircraft chassis/chassis epoch/epochs photo/photos echo/echoes
     mother-in-law/mothers-in-law`,
  );
  assert.equal(values(english, "plural_form('point of view', W)"), ['points of view']);
});

test('a or an goes by sound', () => {
  const starts = (onset, words) => derives((word) => `onset(${word}, W)`, words.replaceAll(/(?= |$)/g, `/${onset}`));
  starts('vowel', 'umbrella unimportant update heir honour MRI FAQ HTML mRNA X-ray 8-bit 11th éclair');
  starts('consonant', 'unit usual unanimous euro one-off hotel NASA UFO PDF xylophone 110th');
});

test('a line of your own overrules a bundled form', () => {
  const grammar = loadGrammar({
    text: ':- include(english).\nirregular_verb(get, got, gotten).\nirregular_plural(index, indexes).',
  });
  assert.is(verbForms('get', grammar), 'get gets got gotten getting');
  assert.equal(values(grammar, 'plural_form(index, W)'), ['indexes']);
});

test('Spanish stems change, and are spelled by rule', () => {
  const forms = (verb, tense) => values(spanish, `conjugated(${verb}, ${tense}, _, W)`).join(' ');
  assert.is(forms('dormir', 'present'), 'duermo duermes duerme dormimos dormís duermen');
  assert.is(forms('empezar', 'preterite'), 'empecé empezaste empezó empezamos empezasteis empezaron');
  assert.is(forms('leer', 'preterite'), 'leí leíste leyó leímos leísteis leyeron');
  assert.is(forms('decir', 'preterite'), 'dije dijiste dijo dijimos dijisteis dijeron');
  assert.is(forms('tener', 'future'), 'tendré tendrás tendrá tendremos tendréis tendrán');
  assert.is(forms('dormir', 'present_subjunctive'), 'duerma duermas duerma durmamos durmáis duerman');
  assert.is(forms('jugar', 'present_subjunctive'), 'juegue juegues juegue juguemos juguéis jueguen');
  assert.is(forms('tener', 'past_subjunctive(ra)'), 'tuviera tuvieras tuviera tuviéramos tuvierais tuvieran');
});

test.run();
