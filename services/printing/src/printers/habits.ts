/** What one printer has shown of its ways. It only saves waiting, so each replica keeps its own. */
export interface Habit {
  /** It has answered status, so its silence means trouble. */
  talks?: boolean;
  /** It has closed its side after a ticket, so that is worth waiting for. */
  closes?: boolean;
  /** It has closed between the two receipts, so it is always told of the ticket's end only after the second. */
  hangsUpEarly?: boolean;
  /** The status questions that it answers, if not all. */
  questions?: number[];
  /** Its last ticket took time, during which it might hang up early. The first ticket assumes so. */
  needsTime?: boolean;
  /** Until these times it is not waited for: to answer status, and to close its side. */
  muteUntil: number;
  lingersUntil: number;
}

/** How long a printer's silence is taken for granted. */
export const REMEMBER_MS = 300_000;

export class Habits {
  readonly #known = new Map<number, { revision: number; habit: Habit }>();

  /** An edited printer may be another machine, and starts afresh. */
  of({ id, revision }: { id: number; revision: number }): Habit {
    const known = this.#known.get(id);
    if (known?.revision === revision) return known.habit;
    const habit = { muteUntil: 0, lingersUntil: 0 };
    this.#known.set(id, { revision, habit });
    return habit;
  }

  forget(id: number): void {
    this.#known.delete(id);
  }
}
