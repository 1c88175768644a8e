import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formatSuiteReport, loadGrammar } from '../../src/index.js';

const INPUTS = {
  german:
    'e : def(m), old(m), man(m), give(e,m,b,k), present(e), indef(b), small(b), book(b), def(k), child(k), today(e)',
  hpsg: "e : topic(e,d), def(d), big(d), dog(d), name(k,'Kim'), think(e,k,f), present(e), def(c), young(c), child(c), see(f,c,d), past(f)",
};

for (const [name, input] of Object.entries(INPUTS)) {
  const grammar = loadGrammar(name);

  test(`the ${name} suite holds with pruning and without`, () => {
    for (const prune of ['both', 'none']) {
      const report = grammar.test(`grammars/${name}.suite`, { prune });
      assert.is(report.failed, 0, formatSuiteReport(report));
    }
  });

  test(`pruning keeps less than half of the edges in ${name}`, () => {
    const [pruned, unpruned] = ['both', 'none'].map((prune) => {
      const search = grammar.generate(input, { prune });
      assert.ok(search.count() > 0n);
      return search.stats.edges;
    });
    assert.ok(pruned * 2 < unpruned, `${pruned} of ${unpruned}`);
  });

  test(`check finds nothing in ${name}`, () => assert.equal(grammar.check(), []));
}

test.run();
