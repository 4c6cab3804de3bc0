import type { Call, PrinterAccess, Refusal, TicketValues } from '@lobbypass/contracts';
import { isDuplicate, type Database, type Metrics, type Rows, type Tables, type Transaction } from '@lobbypass/runtime';
import type { Outcome } from '../printers/connection.ts';
import { interrupted, unconfirmed } from '../printers/troubles.ts';
import type { JobRow } from './storage.ts';

export interface Order {
  reference: string;
  voucher: number | null;
  printer: PrinterAccess;
  values: TicketValues;
}

/** A live process settles its job by the call's deadline. This much more allows for clocks and a slow commit. */
const OVERDUE_MS = 2000;

const jobs = (tables: Tables): Rows<JobRow> => tables.table<JobRow>('jobs');

/** Every change of a job's state. Each is conditional, so that of two rivals exactly one wins. */
export class Ledger {
  readonly #db: Database;
  readonly #outcomes: ReturnType<Metrics['counter']>;

  constructor(db: Database, metrics: Metrics) {
    this.#db = db;
    this.#outcomes = metrics.counter('print_jobs_total', 'Print jobs by their outcome', ['state']);
  }

  /**
   * Makes the reference's job, or takes it over if none of it can have left. The job belongs to `attempt` if it comes
   * back with that name. A takeover is safe even from a live attempt, whose `markSending` then fails.
   */
  async claim(tx: Transaction, { reference, voucher, printer }: Order, attempt: string, call: Call): Promise<JobRow> {
    const fresh = {
      state: 'QUEUED' as const,
      problem: null,
      printer: printer.id,
      printer_name: printer.name,
      ticket_name: printer.ticket.name,
      attempt,
      sending: null,
      overdue: Math.ceil(call.deadline) + OVERDUE_MS,
    };
    const row = { ...fresh, reference, voucher, created: Date.now(), actor: call.caller.actor, site: printer.site.id };
    try {
      const [id] = (await jobs(tx).insert(row)) as [number];
      return { id, ...row };
    } catch (error) {
      if (!isDuplicate(error)) throw error;
      await jobs(tx).where({ reference }).whereNull('sending').update(fresh);
      const known = await jobs(tx).where({ reference }).first();
      if (!known) throw error;
      return known;
    }
  }

  /** The fence that makes a ticket print at most once: only the attempt for which this commits may send. */
  async markSending({ id, attempt }: JobRow): Promise<boolean> {
    const unsent = jobs(this.#db).where({ id, attempt, state: 'QUEUED' }).whereNull('sending');
    return (await unsent.update({ sending: Date.now() })) === 1;
  }

  /** Records the outcome with its event. If the job was taken over or settled meanwhile, it is returned unchanged. */
  async settle(tx: Transaction, job: JobRow, outcome: Outcome, call: Call): Promise<JobRow> {
    const { id, attempt, site } = job;
    const change = {
      state: outcome.state,
      problem: 'trouble' in outcome ? JSON.stringify(outcome.trouble.problem) : null,
      ...(outcome.state === 'FAILED' && { sending: null }),
    };
    if ((await jobs(tx).where({ id, attempt, state: 'QUEUED' }).update(change)) === 0) return job;

    const data = { job: id, printer: job.printer_name, ticket: job.ticket_name, voucher: job.voucher };
    if ('trouble' in outcome) {
      const { code, message } = outcome.trouble;
      tx.announce(call, outcome.state === 'FAILED' ? 'print.failed' : 'print.unknown', site, {
        ...data,
        code,
        message,
      });
    } else tx.announce(call, outcome.state === 'PRINTED' ? 'print.printed' : 'print.sent', site, data);
    tx.afterCommit(() => this.#outcomes.inc({ state: outcome.state }));
    return { ...job, ...change };
  }

  /** Settles a job that nobody will wait for any longer, by whether bytes may have left. */
  abandon(
    which: Pick<JobRow, 'reference'> & Partial<Pick<JobRow, 'attempt'>>,
    call: Call,
    why: { unsent: (printer: string) => Refusal; sent: string },
  ): Promise<JobRow | undefined> {
    return this.#db.transaction(async (tx) => {
      const job = await jobs(tx).where(which).forUpdate().first();
      if (job?.state !== 'QUEUED') return job;
      const outcome: Outcome =
        job.sending === null
          ? { state: 'FAILED', trouble: why.unsent(job.printer_name) }
          : { state: 'UNKNOWN', trouble: unconfirmed(job.printer_name, why.sent) };
      return this.settle(tx, job, outcome, call);
    });
  }

  /** For a job whose process has died. */
  async bury(job: JobRow, call: Call): Promise<JobRow> {
    const why = { unsent: interrupted, sent: 'Lobbypass was interrupted while sending it' };
    return (await this.abandon({ reference: job.reference, attempt: job.attempt }, call, why)) ?? job;
  }

  async reload(job: JobRow): Promise<JobRow> {
    return (await jobs(this.#db).where({ id: job.id }).first()) ?? job;
  }

  async overdue(limit: number): Promise<JobRow[]> {
    return jobs(this.#db).where({ state: 'QUEUED' }).where('overdue', '<', Date.now()).limit(limit);
  }
}
