import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { isRefusal, Refusal, type Call, type PrintJob } from '@lobbypass/contracts';
import { byDeadline, pause, Tasks, type Closable, type Database, type Log, type Transaction } from '@lobbypass/runtime';
import { timesOf, type Outcome } from '../printers/connection.ts';
import type { Printers, Turn } from '../printers/printers.ts';
import { busy, interrupted } from '../printers/troubles.ts';
import { assertPrintable, charsetOf } from '../ticket/charset.ts';
import { toEscPos } from '../ticket/escpos.ts';
import { layOut } from '../ticket/layout.ts';
import type { Logos } from '../ticket/logos.ts';
import type { Ledger, Order } from './ledger.ts';
import { presentJob, type JobRow } from './storage.ts';

const LOGO_WAIT_MS = 3000;
const FOLLOW_EVERY_MS = 50;

interface Parts {
  db: Database;
  ledger: Ledger;
  printers: Printers;
  logos: Logos;
  log: Log;
}

/** Takes an order to its outcome. An undisturbed ticket costs three commits: lease and job, mark, outcome and release. */
export class PrintRoom implements Closable {
  readonly #parts: Parts;
  readonly #attempts: Tasks;
  readonly #closing = new AbortController();

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#attempts = new Tasks(parts.log);
    setMaxListeners(0, this.#closing.signal);
  }

  /** Answers by the call's deadline, and never with a job that is still QUEUED. */
  async print(order: Order, call: Call): Promise<PrintJob> {
    assertPrintable([order.values.username, order.values.password], order.printer);
    const attempt = this.#attempt(order, await this.#render(order, call), call);
    // The attempt outlives the answer when a slow printer is still taking the ticket.
    this.#attempts.add(attempt.catch(() => {}));

    let job = await byDeadline<JobRow | undefined>(timesOf(call).settleBy, attempt, () => undefined);
    if (!job || job.state === 'QUEUED') {
      const why = { unsent: busy, sent: 'it did not confirm in time' };
      const abandoning = this.#parts.ledger.abandon({ reference: order.reference }, call, why);
      job = await byDeadline(call.deadline, abandoning, () => undefined);
    }
    if (job) return presentJob(job);
    throw new Refusal(
      'outcome-unknown',
      `The database did not answer in time. Look at the printer "${order.printer.name}", and reprint if no ticket came out.`,
      { details: { printer: order.printer.name } },
    );
  }

  /** Cuts off the printers that are still draining. */
  close(): Promise<void> {
    this.#closing.abort();
    return this.#attempts.close();
  }

  /** The bytes come later, so that they can be made while the printer is being dialled. */
  async #render({ printer, values }: Order, call: Call): Promise<() => Buffer> {
    const { ticket, site, columns } = printer;
    // The guest needs the code more than the logo.
    const withoutLogo = (): undefined =>
      void this.#parts.log.warn({ requestId: call.requestId, ticket: ticket.id }, 'A ticket prints without its logo');
    const waitUntil = Math.min(Date.now() + LOGO_WAIT_MS, timesOf(call).startBy);
    const logo = ticket.logo
      ? await byDeadline(waitUntil, this.#parts.logos.draw(ticket.logo, columns).catch(withoutLogo), withoutLogo)
      : undefined;
    const design = { content: ticket.content, logo, site, columns, charset: charsetOf(printer.codePage) };
    return () => toEscPos(layOut(design, values), printer);
  }

  async #attempt(order: Order, render: () => Buffer, call: Call): Promise<JobRow> {
    const { db, ledger, printers } = this.#parts;
    const name = randomUUID();
    let job: JobRow | undefined;
    let outcome: Outcome | undefined;
    const claim = async (tx: Transaction): Promise<JobRow> => job ?? ledger.claim(tx, order, name, call);

    // A job that must wait is put on record first, so that it can be seen waiting.
    if (printers.isBusy(order.printer)) job = await db.transaction(claim);
    if (job && job.attempt !== name) return this.#follow(job, call);

    try {
      job = await printers.withTurn(order.printer, call, claim, async (turn, claimed) => {
        job = claimed;
        // Whoever marked this job would still hold the printer, if it were alive.
        const isOrphan = claimed.state === 'QUEUED' && claimed.printer === order.printer.id;
        if (claimed.attempt !== name) return isOrphan ? ledger.bury(claimed, call) : claimed;

        const sent = (outcome = await this.#send(turn, claimed, render, call));
        if (!sent) return claimed;
        return db.transaction(async (tx) => {
          await turn.lease.release(tx);
          return ledger.settle(tx, claimed, sent, call);
        });
      });
    } catch (error) {
      if (!outcome && !isRefusal(error)) throw error;
      // What the printer did still counts when the lease was lost, or the first try to record it failed.
      const trouble = isRefusal(error) && error.code !== 'outcome-unknown' ? error : interrupted(order.printer.name);
      job = await db.transaction(async (tx) => {
        const claimed = await claim(tx);
        if (claimed.attempt !== name) return claimed;
        return ledger.settle(tx, claimed, outcome ?? { state: 'FAILED', trouble }, call);
      });
    }
    return this.#follow(job, call);
  }

  /** Undefined if another attempt has taken the job over. It refuses only while nothing has left. */
  #send(turn: Turn, job: JobRow, render: () => Buffer, call: Call): Promise<Outcome | undefined> {
    const assertMayBegin = (): void => {
      turn.lease.assertHeld();
      if (Date.now() > timesOf(call).startBy) throw busy(job.printer_name);
    };
    const rendering = pause(1).then(render);
    rendering.catch(() => {});
    return turn.connect(async (connection) => {
      const ticket = await rendering;
      assertMayBegin();
      if (!(await this.#parts.ledger.markSending(job))) return undefined;
      // The commit may have taken any time.
      assertMayBegin();

      // AbortSignal.any would leave a trace of every ticket on the long-lived signal.
      const cancel = new AbortController();
      const abort = (): void => cancel.abort();
      const reasons = [turn.lease.signal, this.#closing.signal];
      reasons.forEach((signal) => signal.addEventListener('abort', abort));
      return connection
        .send(ticket, cancel.signal)
        .finally(() => reasons.forEach((signal) => signal.removeEventListener('abort', abort)));
    });
  }

  /** Waits for whichever attempt has the job. */
  async #follow(known: JobRow, call: Call): Promise<JobRow> {
    let job = known;
    while (job.state === 'QUEUED' && Date.now() < timesOf(call).settleBy) {
      await pause(FOLLOW_EVERY_MS);
      job = await this.#parts.ledger.reload(job);
    }
    return job;
  }
}
