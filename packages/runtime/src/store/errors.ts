const codeOf = (error: unknown): string => String((error as NodeJS.ErrnoException | undefined)?.code ?? '');

const DOWN =
  /^(E(CONN|HOST|NET|PIPE|TIMEDOUT|NOTFOUND|AI_AGAIN)|PROTOCOL_|ER_(SERVER_SHUTDOWN|CON_COUNT_ERROR|CONNECTION_KILLED))/;

/** The database server cannot be reached just now. */
export const isDatabaseDown = (error: unknown): boolean =>
  DOWN.test(codeOf(error)) ||
  (error instanceof Error &&
    /Timeout acquiring a connection|connection is in closed state|Connection was killed/.test(error.message));

/** MySQL has rolled the transaction back to end a deadlock, so it can run again. */
export const isDeadlock = (error: unknown): boolean => codeOf(error) === 'ER_LOCK_DEADLOCK';

export const isDuplicate = (error: unknown): boolean =>
  codeOf(error) === 'ER_DUP_ENTRY' ||
  (error instanceof Error && / - UNIQUE constraint failed: [^']*$/.test(error.message));

/** MySQL cannot roll back DDL, so a migration that was cut off meets its own work when it runs again. */
export const isAlreadyThere = (error: unknown): boolean =>
  ['ER_TABLE_EXISTS_ERROR', 'ER_DUP_KEYNAME', 'ER_DUP_FIELDNAME', 'ER_MULTIPLE_PRI_KEY'].includes(codeOf(error));
