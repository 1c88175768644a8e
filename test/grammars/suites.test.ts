import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formatSuiteReport, loadGrammar } from '../../src/index.js';

for (const [name, least] of [
  ['english', 600],
  ['spanish', 200],
]) {
  const grammar = loadGrammar(`grammars/${name}.grm`);
  const suite = `grammars/${name}.suite`;

  for (const prune of ['both', 'none']) {
    test(`the ${name} suite holds with --prune ${prune}`, () => {
      const report = grammar.test(suite, { prune });
      assert.is(report.failed, 0, formatSuiteReport(report));
      assert.ok(report.passed >= least);
    });
  }

  test(`a quarter of the ${name} suite is ungrammatical`, () => {
    const marks = readFileSync(suite, 'utf8').match(/^[+*>]/gm);
    assert.ok(marks.filter((mark) => mark === '*').length * 4 >= marks.length);
  });

  test(`check finds nothing in ${name}.grm`, () => {
    assert.equal(
      grammar.check().map((finding) => finding.message),
      [],
    );
  });
}

test.run();
