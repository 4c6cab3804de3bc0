import { Refusal, type Call } from '@lobbypass/contracts';
import { settleFact, swapFact, type Database, type Transaction } from '@lobbypass/runtime';
import pLimit from 'p-limit';

export interface Edit {
  readonly tx: Transaction;
  readonly call: Call;
  /**
   * The result of `work`, which must not run in a transaction: a bus request, or hashing a password. On first meeting
   * a `question`, the edit rolls back, awaits the work and starts again. So the answer always fits what is saved,
   * even if someone else changed the item in between.
   */
  outside<T>(question: string, work: () => Promise<T>): T;
}

class StepOutside extends Error {
  constructor(readonly findAnswer: () => Promise<unknown>) {
    super('The edit needs work that cannot be done in a transaction');
  }
}

const LOCK = 'edit-lock';

/**
 * Edits take turns, across replicas, by locking one row. They are rare and short, and in return every rule that spans
 * rows (one default, no printer left with a deleted ticket) is a plain read followed by a write. Nothing that a desk
 * does takes this lock.
 */
export class Edits {
  readonly #db: Database;
  /** Waiting here rather than at the lock leaves the pool's connections to the desks. */
  readonly #inTurn = pLimit(1);

  private constructor(db: Database) {
    this.#db = db;
  }

  static async open(db: Database): Promise<Edits> {
    await settleFact(db, LOCK, '');
    return new Edits(db);
  }

  async run<T>(call: Call, work: (edit: Edit) => Promise<T>): Promise<T> {
    const answers = new Map<string, unknown>();
    const outside: Edit['outside'] = <Answer>(question: string, find: () => Promise<Answer>): Answer => {
      if (answers.has(question)) return answers.get(question) as Answer;
      throw new StepOutside(async () => answers.set(question, await find()));
    };
    for (;;) {
      try {
        return await this.#inTurn(() => this.#locked(call, (tx) => work({ tx, call, outside })));
      } catch (error) {
        if (!(error instanceof StepOutside)) throw error;
        await error.findAnswer();
      }
    }
  }

  #locked<T>({ deadline }: Call, work: (tx: Transaction) => Promise<T>): Promise<T> {
    if (Date.now() >= deadline) {
      throw new Refusal('overloaded', 'Too many settings are being saved at once, and this one was not. Try again.');
    }
    return this.#db.transaction(async (tx) => {
      await swapFact(tx, LOCK, '', '');
      return work(tx);
    });
  }
}
