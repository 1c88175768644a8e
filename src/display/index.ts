export { chartTable } from './chart-table.js';
export { domainTable } from './domain-table.js';
export { chartDot, domainsDot, treeDot } from './dot.js';
export { treeLatex } from './latex.js';
export { oneLine } from './one-line.js';
export { drawSign } from './sign.js';
export { statsLine } from './stats.js';
export { table } from './table.js';
export { drawTree } from './tree.js';
