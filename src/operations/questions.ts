import type { Grammar } from '../workbench/grammar.js';

/** Semantics has brackets, an index, or commas between all its names. One name alone is a sentence if it is a word. */
export function looksLikeSentence(text: string, grammar: Grammar): boolean {
  if (/[^\s(]\(|^\s*\[|^\s*\w+\s*:\s*\w+\s*(,|\.?\s*$)/.test(text)) return false;
  return /[^\s,]\s+[^\s,]/.test(text) || grammar.entries(text.trim()).length > 0;
}
