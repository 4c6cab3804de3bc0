import { Cron } from 'croner';

/** A schedule that is not yet running. Without these options croner would fire on the wrong weekday. */
export function parseQuartz(expression: string): Cron {
  const fields = expression.split(/\s+/);
  const advice = 'Use Quartz syntax: second, minute, hour, day, month and weekday, such as 0 0 6 * * ?';
  if (fields.length < 6 || fields.length > 7) throw new RangeError(`has ${fields.length} fields. ${advice}`);
  try {
    return new Cron(fields.join(' '), { alternativeWeekdays: true, sloppyRanges: true, protect: true });
  } catch (error) {
    throw new RangeError(`cannot be scheduled (${(error as Error).message}). ${advice}`, { cause: error });
  }
}
