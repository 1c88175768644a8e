import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadGrammar } from '../../src/index.js';
import { grm, grmWithInput, root } from '../cli/command.js';

const english = loadGrammar('grammars/english.grm');
const spanish = loadGrammar('grammars/spanish.grm');

const translate = (from, to, sentence) =>
  [...from.parse(sentence)].flatMap((reading) => [...to.generate(reading.semantics)]);

// Model-labelled pairs. Each side must be among the translations of the other.
const PAIRS = [
  ['the dog sleeps', 'el perro duerme'],
  ['the girls saw the white houses', 'las niñas vieron las casas blancas'],
  ['we will eat an apple', 'comeremos una manzana'],
  ['she does not drink wine', 'ella no bebe vino'],
  ['dogs bark', 'los perros ladran'],
  ['I have written three letters', 'he escrito tres cartas'],
  ['the baby was crying', 'el bebé estaba llorando'],
  ['you cannot swim', 'no puedes nadar'],
  ['the letter was written by Mary', 'la carta fue escrita por Mary'],
  ['John loves the woman', 'John ama a la mujer'],
  ['I went to the park yesterday', 'fui al parque ayer'],
  ["the king's horse is black", 'el caballo del rey es negro'],
  ['my mother is very tired', 'mi madre está muy cansada'],
  ['my brother is a doctor', 'mi hermano es médico'],
  ['the book is on the table', 'el libro está en la mesa'],
  ['the dog is bigger than the cat', 'el perro es más grande que el gato'],
  ['he gave Mary the key', 'le dio la llave a Mary'],
  ['they see me', 'me ven'],
  ['Mary washes herself', 'Mary se lava'],
  ['I want to see you', 'quiero verte'],
  ['we are going to sing', 'vamos a cantar'],
  ['it is raining', 'está lloviendo'],
  ['there is a cat in the garden', 'hay un gato en el jardín'],
  ['I saw nothing', 'no vi nada'],
  ['I do not see anyone', 'no veo a nadie'],
  ['there are no dogs', 'no hay perros'],
  ['these books are mine', 'estos libros son míos'],
  ['she put the book on the table', 'puso el libro en la mesa'],
  ['does the dog sleep', '¿ duerme el perro ?'],
  ['what did Mary buy', '¿ qué compró Mary ?'],
  ['who did you dance with', '¿ con quién bailaste ?'],
  ['where do they live', '¿ dónde viven ?'],
  ['where is my hat', '¿ dónde está mi sombrero ?'],
  ['the man who sings lives in London', 'el hombre que canta vive en Londres'],
  ['the book that I bought is good', 'el libro que compré es bueno'],
  ['John says that Mary works', 'John dice que Mary trabaja'],
  ['Noor arrived on 14 March 2026', 'Noor llegó el 14 de marzo de 2026'],
  ['I have 25,000 books', 'tengo 25.000 libros'],
  ['the train arrives at 15:05', 'el tren llega a las 15:05'],
  ['I work to eat', 'trabajo para comer'],
  ['do not open the door', 'no abras la puerta'],
  ['John and Mary eat and drink', 'John y Mary comen y beben'],
];

for (const [inEnglish, inSpanish] of PAIRS) {
  test(`${inEnglish} / ${inSpanish}`, () => {
    const [there, back] = [translate(english, spanish, inEnglish), translate(spanish, english, inSpanish)];
    assert.ok(there.includes(inSpanish), there.join('\n'));
    assert.ok(back.includes(inEnglish), back.join('\n'));
  });
}

function throughTransfer(from, goal, to, sentence) {
  const readings = grm('parse', from, sentence).out;
  const rewritten = grmWithInput(readings, 'query', join(root, 'grammars/transfer.pl'), '--goal', goal).out;
  return grmWithInput(rewritten, 'generate', to, '--batch', '-').lines;
}

test('transfer turns like into gustar, and back', () => {
  assert.ok(throughTransfer('english', 'to_spanish', 'spanish', 'I like the cats').includes('me gustan los gatos'));
  assert.ok(
    throughTransfer('spanish', 'to_english', 'english', 'A Juan le gusta bailar.').includes('Juan likes to dance'),
  );
});

test('transfer rewrites several predicates at once, and passes the rest through', () => {
  assert.equal(throughTransfer('english', 'to_spanish', 'spanish', 'Mary is hungry'), ['Mary tiene hambre']);
  assert.equal(throughTransfer('english', 'to_spanish', 'spanish', 'Mary sings'), ['Mary canta']);
});

test.run();
