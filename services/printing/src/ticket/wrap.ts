import type { Span } from '@lobbypass/contracts';
import type { Style } from './language.ts';

/** Text in one style. A `code` is a username or password: its spaces are part of it, and it stays in one piece. */
export interface Run {
  text: string;
  style: Style;
  code: boolean;
}

const TAB_COLUMNS = 8;

const widthOf = (runs: Run[]): number =>
  runs.reduce((sum, { text, style }) => sum + [...text].length * (style.wide ? 2 : 1), 0);
const isGap = (run?: Run): boolean => run !== undefined && !run.code && run.text.startsWith(' ');
const toChars = (run: Run): Run[] => [...run.text].map((text) => ({ ...run, text }));

/** Breaks one line of a ticket into lines of at most `columns`. It always gives at least one. */
export function wrap(runs: Run[], columns: number): Span[][] {
  const lines: Run[][] = [];
  let line: Run[] = [];
  let used = 0;

  function place(gap: Run[], word: Run[]): void {
    if (used + widthOf(gap) + widthOf(word) <= columns) {
      line.push(...gap, ...word);
      used += widthOf(gap) + widthOf(word);
    } else {
      if (line.length > 0) lines.push(line);
      line = [...word];
      used = widthOf(word);
    }
  }

  for (const { gap, word } of toWords(expandTabs(runs.map((run) => narrowIfNeeded(run, columns))))) {
    if (widthOf(word) <= columns) place(gap, word);
    else {
      const pieces = word.flatMap((run) => (run.code ? toFullLines(run, columns) : toChars(run)));
      pieces.forEach((piece, index) => place(index === 0 ? gap : [], [piece]));
    }
  }
  return [...lines, line].map(toSpans);
}

const narrowIfNeeded = (run: Run, columns: number): Run =>
  run.code && widthOf([run]) > columns ? { ...run, style: { ...run.style, wide: false } } : run;

/** A code is broken only if it is longer than a whole narrow line, and then starts on a line of its own. */
function toFullLines(code: Run, columns: number): Run[] {
  const chars = [...code.text];
  return Array.from({ length: Math.ceil(chars.length / columns) }, (_, index) => ({
    ...code,
    text: chars.slice(index * columns, (index + 1) * columns).join(''),
  }));
}

/** Also splits text at its spaces, so that every run is all gap or all word. */
function expandTabs(runs: Run[]): Run[] {
  let column = 0;
  return runs.flatMap((run) =>
    (run.code ? [run.text] : run.text.split(/(\t| +)/)).filter(Boolean).map((text) => {
      const spaces = Math.ceil((TAB_COLUMNS - (column % TAB_COLUMNS)) / (run.style.wide ? 2 : 1));
      const piece = { ...run, text: text === '\t' ? ' '.repeat(spaces) : text };
      column += widthOf([piece]);
      return piece;
    }),
  );
}

/** Each word with the spaces before it. Spaces at the end belong to no word, and are dropped. */
function toWords(runs: Run[]): { gap: Run[]; word: Run[] }[] {
  const words: { gap: Run[]; word: Run[] }[] = [];
  let gap: Run[] = [];
  for (const run of runs) {
    const last = words.at(-1);
    if (isGap(run)) gap.push(run);
    else if (last && gap.length === 0) last.word.push(run);
    else {
      words.push({ gap, word: [run] });
      gap = [];
    }
  }
  return words;
}

function toSpans(runs: Run[]): Span[] {
  const spans: Span[] = [];
  for (const { text, style } of runs) {
    const last = spans.at(-1);
    const same = (key: keyof Style): boolean => last?.[key] === style[key];
    if (last && same('bold') && same('underline') && same('wide') && same('tall')) last.text += text;
    else spans.push({ text, ...style });
  }
  return spans;
}
