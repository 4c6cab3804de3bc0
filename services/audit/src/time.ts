import { DateTime } from 'luxon';

/** Without an offset, `text` is in the server's time zone. */
export const toEpochMs = (text: string): number => DateTime.fromISO(text).toMillis();
