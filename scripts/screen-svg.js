// Draws the lines of a terminal, with their colour codes, as an SVG picture. Every character is taken to be one column wide.
const [CELL_WIDTH, CELL_HEIGHT, FONT_SIZE, MARGIN] = [8.4, 18, 14, 16];
const [BACKGROUND, FOREGROUND] = ['#1d2230', '#d8dee9'];
const COLOURS = { 31: '#f2777a', 32: '#a3d488', 33: '#f0c674', 34: '#81a2ff', 35: '#d6a0e8', 36: '#6fd3dc' };
/** What each code of Select Graphic Rendition changes. */
const CHANGES = { 1: { bold: true }, 2: { dim: true }, 22: { bold: false, dim: false }, 39: { colour: undefined } };
/** The arms of each box character: up, down, left and right. They are drawn as lines, which join in any font. */
const ARMS = {
  '│': 'ud',
  '─': 'lr',
  '┌': 'dr',
  '┐': 'dl',
  '└': 'ur',
  '┘': 'ul',
  '┬': 'dlr',
  '┴': 'ulr',
  '├': 'udr',
  '┼': 'udlr',
};
const STROKES = {
  u: `v${-CELL_HEIGHT / 2}`,
  d: `v${CELL_HEIGHT / 2}`,
  l: `h${-CELL_WIDTH / 2}`,
  r: `h${CELL_WIDTH / 2}`,
};

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const xOf = (column) => Number((MARGIN + column * CELL_WIDTH).toFixed(1));
const yOf = (row) => MARGIN + row * CELL_HEIGHT;

function restyled(style, codes) {
  return codes
    .split(';')
    .reduce(
      (old, code) =>
        Number(code) === 0 ? {} : { ...old, ...(COLOURS[code] ? { colour: COLOURS[code] } : CHANGES[code]) },
      style,
    );
}

/** Each word, and each box character, with its place and style. */
function* piecesOf(lines) {
  let style = {};
  for (const [row, line] of lines.entries()) {
    let column = 0;
    // eslint-disable-next-line no-control-regex -- the escape character starts a colour code
    for (const [text, codes] of line.matchAll(/\x1b\[([\d;]*)m| +|[\u2500-\u257f]|[^\x1b \u2500-\u257f]+/g)) {
      if (codes !== undefined) style = restyled(style, codes);
      else if (text.trim() !== '') yield { text, row, column, style };
      if (codes === undefined) column += [...text].length;
    }
  }
}

function textElement({ text, row, column, style: { colour, bold, dim } }) {
  const places = Array.from(text, (_, offset) => xOf(column + offset)).join(' ');
  const looks = `${colour ? ` fill="${colour}"` : ''}${bold ? ' font-weight="bold"' : ''}${dim ? ' opacity=".6"' : ''}`;
  return `<text x="${places}" y="${yOf(row) + FONT_SIZE}"${looks}>${escaped(text)}</text>`;
}

function boxStrokes({ text, row, column }) {
  return Array.from(ARMS[text], (arm) => `M${xOf(column + 0.5)} ${yOf(row + 0.5)}${STROKES[arm]}`).join('');
}

export function screenAsSvg(lines, columns, title) {
  const pieces = [...piecesOf(lines)];
  const [width, height] = [Math.ceil(xOf(columns) + MARGIN), yOf(lines.length) + MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    `<title>${escaped(title)}</title>`,
    `<rect width="${width}" height="${height}" rx="8" fill="${BACKGROUND}"/>`,
    `<path stroke="${FOREGROUND}" opacity=".6" d="${pieces
      .filter(({ text }) => ARMS[text])
      .map(boxStrokes)
      .join('')}"/>`,
    `<g fill="${FOREGROUND}" font-size="${FONT_SIZE}" font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace">`,
    ...pieces.filter(({ text }) => !ARMS[text]).map(textElement),
    '</g>\n</svg>\n',
  ].join('\n');
}
