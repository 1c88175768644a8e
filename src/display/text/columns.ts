import stringWidth from 'string-width';

export interface Room {
  /** Terminal columns. Infinity keeps every line whole. */
  width: number;
}

/** The terminal columns that one line takes. */
export function widthOf(line: string): number {
  return /^[ -~\u2500-\u259f]*$/.test(line) ? line.length : stringWidth(line);
}

export function widest(lines: readonly string[]): number {
  return lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
}

export function padded(line: string, width: number): string {
  return line + ' '.repeat(Math.max(0, width - widthOf(line)));
}

/** Blocks of lines side by side, their tops level. */
export function beside(blocks: readonly (readonly string[])[], gap = '', widths = blocks.map(widest)): string[] {
  const length = blocks.reduce((most, block) => Math.max(most, block.length), 0);
  return Array.from({ length }, (_, row) => blocks.map((block, i) => padded(block[row] ?? '', widths[i])).join(gap));
}

export function joinLines(lines: readonly string[]): string {
  return lines.map((line) => line.trimEnd()).join('\n');
}
