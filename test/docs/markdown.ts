/** The fenced blocks of a page, and its text without them. */
export function readPage(text) {
  const blocks = [];
  const prose = text.replace(/^( *)(`{3,})(.*)\n([^]*?)^ *\2 *$/gm, (whole, indent, _fence, info, body, offset) => {
    const [language = '', ...attributes] = info.trim().split(/\s+/);
    const line = text.slice(0, offset).split('\n').length;
    blocks.push({ language, attributes, line, text: body.replace(new RegExp(`^${indent}`, 'gm'), '') });
    return '';
  });
  return { blocks, prose };
}

export function links(prose) {
  return [...prose.replace(/`[^`\n]*`/g, 'code').matchAll(/\]\(([^)\s]+)[^)]*\)/g)].map(([, target]) => target);
}

/** The anchors that GitHub gives to headings. */
export function anchors(prose) {
  return [...prose.matchAll(/^#+ +(.*)$/gm)].map(([, heading]) =>
    heading
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** The commands of a console block, each with the lines below it. A command goes on after a backslash or a pipe. */
export function commands(text) {
  const found = [];
  let isContinued = false;
  for (const line of text.split('\n').slice(0, -1)) {
    const isCommand = isContinued || line.startsWith('$ ');
    if (isContinued) found.at(-1).command += `\n${line}`;
    else if (isCommand) found.push({ command: line.slice(2), output: '' });
    else if (found.length > 0) found.at(-1).output += `${line}\n`;
    else throw new Error('a console block starts with a line `$ command`');
    isContinued = isCommand && /[\\|]$/.test(line);
  }
  return found;
}

/** Times differ from run to run, and editors trim lines. */
export function comparable(output) {
  return output
    .replace(/ *\b[\d.]+ ms\b/g, ' N ms')
    .replace(/"ms": ?[\d.]+/g, '"ms":N')
    .replace(/ +$/gm, '')
    .replace(/\n+$/, '');
}

/** A line `...` in what is expected stands for any lines. */
export function matches(actual, expected) {
  const patterns = comparable(expected)
    .split('\n')
    .map((line) => (line === '...' ? '(?:.*\\n)*' : `${line.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}\\n`));
  return new RegExp(`^${patterns.join('')}$`).test(`${comparable(actual)}\n`);
}
