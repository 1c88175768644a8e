/** Inputs for the sample grammars. The paper's are its own kind of corpus: ten sentences, of which the last is its longest. */
export const CORPUS = [
  'e : def(m), man(m), employ(e,m,w), past(e), def(w), woman(w)',
  'e : def(d), dog(d), see(e,d,c), past(e), def(c), white(c), cat(c)',
  'e : def(m), old(m), man(m), with(m,h), def(h), hat(h), sleep(e,m), past(e)',
  'e : name(m,Mary), see(e,m,c), past(e), indef(c), little(c), white(c), cat(c), near(c,h), def(h), house(h)',
  'e : def(w), tall(w), woman(w), employ(e,w,m), past(e), indef(m), young(m), man(m), in(e,a), def(a), afternoon(a)',
  'e : indef(d), brown(d), dog(d), chase(e,d,c), past(e), def(c), cat(c), in(e,g), def(g), garden(g), yesterday(e)',
  'e : def(w), young(w), woman(w), in(w,p), def(p), park(p), see(e,w,d), past(e), indef(d), big(d), dog(d)',
  'e : name(j,John), employ(e,j,m), past(e), def(m), quiet(m), man(m), with(m,h), def(h), old(h), brown(h), hat(h), yesterday(e)',
  'e : def(c), little(c), cat(c), sleep(e,c), past(e), in(e,g), def(g), garden(g), of(g,h), def(h), big(h), white(h), house(h)',
  'e : def(d), big(d), brown(d), dog(d), with(d,k), def(k), fancy(k), collar(k), chase(e,d,c), past(e), indef(c), little(c), cat(c), ' +
    'in(e,m), def(m), middle(m), of(m,a), def(a), afternoon(a)',
];

export const SAMPLES = new Map([
  ['kay', ['r : run(r), past(r), fast(r), arg1(r,j), name(j,John)']],
  ['paper', CORPUS],
  [
    'control',
    [
      'e : def(d), big(d), dog(d), seem(e,f), past(e), chase(f,d,c), def(c), white(c), cat(c)',
      'e : name(j,John), persuade(e,j,d,f), past(e), def(d), big(d), dog(d), chase(f,d,c), def(c), white(c), cat(c)',
    ],
  ],
  [
    'relatives',
    [
      'e : def(c), cat(c), num(c,sg), white(c), chase(f,d,c), def(d), dog(d), num(d,pl), sleep(e,c)',
      'e : def(c), cat(c), num(c,pl), say(g,x,f), indef(x), girl(x), num(x,sg), chase(f,d,c), def(d), big(d), dog(d), num(d,sg), sleep(e,c)',
    ],
  ],
  [
    'reference',
    [
      'e : name(j,John), say(e,j,f), name(m,Mary), think(f,m,g), pron(j), run(g,j), fast(g)',
      'e : def(d), card(d,2), dogs(d), see(e,d,c), def(c), card(c,2), cats(c)',
    ],
  ],
  [
    'subcat',
    [
      'e : def(d), big(d), dog(d), may(e,f), see(f,d,c), def(c), white(c), cat(c), in(f,g), def(g), garden(g)',
      'e : def(d), big(d), dog(d), give(e,d,b,c), def(c), white(c), cat(c), def(b), old(b), bone(b)',
    ],
  ],
  ['categorial', ['e : def(d), big(d), dog(d), see(e,d,c), def(c), white(c), cat(c), run(f,c), fast(f)']],
]);
