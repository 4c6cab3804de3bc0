import { Readable } from 'node:stream';
import { oneOf, orElse } from '@lobbypass/contracts';
import { pause } from '@lobbypass/runtime';
import { stringify } from 'csv-stringify/sync';
import { z } from 'zod';
import type { Answer } from './route.ts';

export const CSV_ANSWER = { type: 'text/csv' };

const INCOMPLETE = 'INCOMPLETE: this export failed here. Download it again.';
/** Time for that line to leave before the connection is broken. */
const LAST_LINE_MS = 200;

export const CsvQuery = z.object({
  separator: orElse(oneOf(['comma', 'semicolon']), 'comma').describe(
    'Excel expects semicolons where the decimal mark is a comma',
  ),
});
type CsvQuery = z.infer<typeof CsvQuery>;

export const attachment = (name: string): Record<string, string> => ({
  'content-disposition': `attachment; filename="${name}"`,
});

// A spreadsheet that expects the other separator splits a cell there, whatever the quotes say.
const FORMULA_START = {
  comma: /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g,
  semicolon: /(^|,)(?=[\s"]*[=+\-@＝＋－＠])/g,
};

const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|ene|abr|ago|dic)[a-z]{0,7}';
const CONVERTED = new RegExp(
  `^(?:[$€(]?[\\d.,:/ -]*\\d(?:e[+-]?\\d+|[%)€]| [ap]m?)?|\\d+[ /-]?${MONTH}[ /-]?\\d*|${MONTH}[ /-]?\\d+|true|false)$`,
  'i',
);
const SHOWN_AS_WRITTEN = /^(?:0|[1-9]\d{0,10}|\d{4}-\d\d-\d\d)$/;

/**
 * Keeps text as text in a spreadsheet. Quotes do not: `"0001"` still opens as 1, and `"1e5"` as 100000. A tab after
 * such a value stops the conversion and cannot be seen. The usual `="0001"` would itself be a formula.
 */
export function asText(value: string, separator: CsvQuery['separator']): string {
  const text = value.replace(FORMULA_START[separator], "$1'");
  return CONVERTED.test(text) && !SHOWN_AS_WRITTEN.test(text) ? `${text}\t` : text;
}

/**
 * Streams pages of rows. The first page is read before anything is sent, so that a refusal keeps its status. A later
 * failure breaks the connection before the final chunk, which HTTP clients report as a failed download.
 */
export async function csvFile<Row extends object>(
  name: string,
  columns: readonly (keyof Row & string)[],
  pages: AsyncGenerator<Row[]> | Generator<Row[]>,
  { separator }: CsvQuery,
): Promise<Answer> {
  const format = (rows: unknown[][]): string =>
    stringify(rows, {
      delimiter: separator === 'comma' ? ',' : ';',
      record_delimiter: 'windows',
      quoted_match: /[\t\r\n,;]/,
      cast: { string: (value) => asText(value, separator) },
    });
  const formatRows = (rows: Row[]): string => format(rows.map((row) => columns.map((column) => row[column])));

  const first = await pages.next();
  async function* chunks(): AsyncGenerator<string> {
    yield `\uFEFF${format([[...columns]])}${first.done ? '' : formatRows(first.value)}`;
    try {
      for await (const rows of pages) yield formatRows(rows);
    } catch (error) {
      // HTTP/1.0, which some proxies speak to us, has no final chunk to miss. There the file itself must tell.
      yield format([[INCOMPLETE]]);
      await pause(LAST_LINE_MS);
      throw error;
    }
  }
  return { headers: attachment(name), body: Readable.from(chunks(), { objectMode: false }) };
}
