import type { Tables } from './database.ts';

interface FactRow {
  name: string;
  value: string;
}

/** Stores `value` under `name` unless something is stored there, and returns what is. */
export async function settleFact(tables: Tables, name: string, value: string): Promise<string> {
  const read = async (): Promise<string | undefined> =>
    (await tables.table<FactRow>('facts').where({ name }).first())?.value;
  const stored = await read();
  if (stored !== undefined) return stored;
  await tables.table<FactRow>('facts').insert({ name, value }).onConflict('name').ignore();
  return (await read()) ?? value;
}

/** True if the fact was `from` and is now `to`. Of several replicas that try, one succeeds. */
export const swapFact = async (tables: Tables, name: string, from: string, to: string): Promise<boolean> =>
  (await tables.table<FactRow>('facts').where({ name, value: from }).update({ value: to })) === 1;
