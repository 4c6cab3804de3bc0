import type { Tables } from './database.ts';

const ROWS_A_STEP = 1000;

/**
 * Deletes rows whose column `time` is before `before`, in a step so small that no request waits behind it. `key` names
 * the table's primary key. True when more may be left.
 */
export async function pruneRows(
  tables: Tables,
  table: string,
  { key, time, before }: { key: string; time: string; before: number },
): Promise<boolean> {
  const keys: string[] = await tables.table(table).where(time, '<', before).limit(ROWS_A_STEP).pluck(key);
  // The time is checked again, since a row may have been renewed after it was read.
  if (keys.length > 0) await tables.table(table).whereIn(key, keys).where(time, '<', before).delete();
  return keys.length === ROWS_A_STEP;
}
