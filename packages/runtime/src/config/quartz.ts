import { Cron } from 'croner';

const ADVICE = 'Use Quartz syntax: second, minute, hour, day, month and weekday, such as 0 0 6 * * ?';

function compile(fields: string[]): { schedule: Cron; next: Date | null } {
  try {
    // Without these options croner would fire on the wrong weekday.
    const schedule = new Cron(fields.join(' '), { alternativeWeekdays: true, sloppyRanges: true, protect: true });
    return { schedule, next: schedule.nextRun() };
  } catch (error) {
    throw new RangeError(`cannot be scheduled (${(error as Error).message}). ${ADVICE}`, { cause: error });
  }
}

/** A schedule that is not yet running. */
export function parseQuartz(expression: string): Cron {
  const fields = expression.trim().split(/\s+/);
  if (fields.length < 6 || fields.length > 7) throw new RangeError(`has ${fields.length} fields. ${ADVICE}`);
  // Quartz refuses this too. Other schedulers disagree on whether it means either or both.
  if ([fields[3], fields[5]].every((field) => field !== '*' && field !== '?')) {
    throw new RangeError('names both a day and a weekday. Write ? for one of them');
  }
  const { schedule, next } = compile(fields);
  if (!next) throw new RangeError('names no time in the future. To switch it off, write off');
  return schedule;
}
