import { MAX_INSERT_ROWS, type Transaction } from '@lobbypass/runtime';

const MAX_COLUMN_LENGTH = 255;
/** Far below MySQL's `max_allowed_packet`, even if every character takes three bytes. */
const MAX_STATEMENT_LENGTH = 1_000_000;

/** Text as both databases store it and give it back unchanged. */
export const fit = (text: string): string => text.slice(0, MAX_COLUMN_LENGTH).replace(/[\0\p{Cs}]/gu, '\uFFFD');

/** Inserts in as few statements as both databases allow. `lengthOf` counts a row's long text. */
export async function insertAll<Row extends object>(
  tx: Transaction,
  table: string,
  rows: Row[],
  lengthOf: (row: Row) => number,
): Promise<void> {
  let waiting: Row[] = [];
  let length = 0;
  for (const [index, row] of rows.entries()) {
    waiting.push(row);
    length += lengthOf(row);
    if (index < rows.length - 1 && waiting.length < MAX_INSERT_ROWS && length < MAX_STATEMENT_LENGTH) continue;
    await tx.table(table).insert(waiting);
    waiting = [];
    length = 0;
  }
}
