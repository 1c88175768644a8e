/** The end of a command's help. */
export function example(...lines: string[]): string {
  return `\n${lines.length > 1 ? 'Examples' : 'Example'}:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

export const GRAMMAR_HELP = 'a .grm file, or the name of a bundled grammar';
export const WHITE_CAT = "'s : def(d), dog(d), see(s,d,c), past(s), def(c), cat(c), white(c)'";
