const codeOf = (error: unknown): string => String((error as NodeJS.ErrnoException | undefined)?.code ?? '');

const DOWN =
  /^(E(CONN|HOST|NET|PIPE|TIMEDOUT|NOTFOUND|AI_AGAIN)|PROTOCOL_|ER_(SERVER_SHUTDOWN|CON_COUNT_ERROR|CONNECTION_KILLED))/;

// knex and mysql2 give these no code. The last is how knex reports a transaction whose BEGIN met a dead connection.
const DOWN_IN_WORDS =
  /Timeout acquiring a connection|connection is in closed state|Connection was killed|Transaction query already complete/;

/** The database server cannot be reached just now. */
export const isDatabaseDown = (error: unknown): boolean =>
  DOWN.test(codeOf(error)) || (error instanceof Error && DOWN_IN_WORDS.test(error.message));

/** MySQL has rolled the transaction back to end a deadlock, so it can run again. */
export const isDeadlock = (error: unknown): boolean => codeOf(error) === 'ER_LOCK_DEADLOCK';

export const isDuplicate = (error: unknown): boolean =>
  codeOf(error) === 'ER_DUP_ENTRY' ||
  (error instanceof Error && / - UNIQUE constraint failed: [^']*$/.test(error.message));

/** MySQL cannot roll back DDL, so a migration that was cut off meets its own work when it runs again. */
export const isAlreadyThere = (error: unknown): boolean =>
  ['ER_TABLE_EXISTS_ERROR', 'ER_DUP_KEYNAME', 'ER_DUP_FIELDNAME', 'ER_MULTIPLE_PRI_KEY'].includes(codeOf(error));
