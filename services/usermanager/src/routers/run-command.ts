import { chooseRouter, Refusal, runCommand, type OutputOf } from '@lobbypass/contracts';
import { byDeadline, handle, type Handler } from '@lobbypass/runtime';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Context } from '../context.ts';
import type { Connection } from '../routeros/connection.ts';
import { LinkError, Trap } from '../routeros/errors.ts';
import type { Row } from '../routeros/wire.ts';
import { maskSentence, splitSentence } from './sentence.ts';

const MAX_RUN_ROWS = 10_000;
const MAX_RUN_BYTES = 8 * 1024 * 1024;
const MAX_RUN_MS = 7000;
/** Per router and replica. A router takes 20 connections by default, and vouchers need one of them. */
const RUNS_AT_ONCE = 4;
const MAX_RUNS_WAITING = 100;
const CANCEL_MS = 200;

/** These succeed by going away. */
const HANGS_UP = /^\/system\/(reboot|shutdown|reset-configuration)$/;

type Output = OutputOf<typeof runCommand>;

async function run(connection: Connection, words: [string, ...string[]], deadline: number): Promise<Output> {
  const rows: Output['rows'] = [];
  const shape = (type: string, row: Row): Output['rows'][number] => ({
    [type]: null,
    ...Object.fromEntries(row.entries()),
  });
  let bytes = 0;
  let stop: (reason: string) => void = () => {};
  const stopped = new Promise<string>((resolve) => (stop = resolve));

  function onRow(row: Row): void {
    if (rows.length === MAX_RUN_ROWS) return stop(`at the limit of ${MAX_RUN_ROWS} rows`);
    const shaped = shape('!re', row);
    bytes += JSON.stringify(shaped).length;
    if (bytes > MAX_RUN_BYTES) return stop(`at the limit of ${MAX_RUN_BYTES / 2 ** 20} MiB`);
    rows.push(shaped);
  }

  const allowedMs = Math.min(MAX_RUN_MS, deadline - Date.now() - CANCEL_MS);
  const answer = connection.send(words, { silenceMs: 2 * MAX_RUN_MS, onRow });
  const outcome = await byDeadline(
    Date.now() + allowedMs,
    Promise.race([stopped, answer]),
    () => `at the limit of ${Math.round(allowedMs / 1000)} seconds`,
  );
  if (typeof outcome !== 'string') {
    if (outcome.done.entries().length > 0) rows.push(shape('!done', outcome.done));
    return { rows, cutShort: null };
  }

  const received = [...rows];
  await connection.send(['/cancel'], { silenceMs: CANCEL_MS }).catch(() => {});
  return {
    rows: received,
    cutShort: `The command was cancelled ${outcome}. Narrow it with a query, =.proplist=, =count= or =once=.`,
  };
}

/** Each command gets a connection of its own, so that nothing it does can disturb the desk's. */
export function handleRunCommand({ bus, db, links }: Context): Handler {
  const queues = new Map<number, LimitFunction>();

  return handle(runCommand, async ({ router: id, command }, call) => {
    const words = splitSentence(command);
    const router = await bus.ask(chooseRouter, { router: id }, call);
    const busy = (): never => {
      throw new Refusal(
        'overloaded',
        `Too many commands are waiting for the router "${router.name}". This one was not run.`,
      );
    };
    const queue = queues.get(router.id) ?? pLimit(RUNS_AT_ONCE);
    queues.set(router.id, queue);
    if (queue.pendingCount >= MAX_RUNS_WAITING) busy();

    async function attempt(): Promise<Output> {
      const connection = await links.dial(router);
      try {
        return await run(connection, words, call.deadline);
      } catch (error) {
        if (error instanceof LinkError && error.hungUp && HANGS_UP.test(words[0])) return { rows: [], cutShort: null };
        // Refusals of our own, since what the command did to its connection says nothing about the router's health.
        if (!(error instanceof Trap || error instanceof LinkError)) throw error;
        const details = { router: router.name, reason: error.message };
        throw error instanceof Trap
          ? new Refusal('router-refused', `The router "${router.name}" refused the command: ${error.message}`, {
              details,
            })
          : new Refusal(
              'outcome-unknown',
              `The router "${router.name}" may or may not have run the command: ${error.message}.`,
              { details },
            );
      } finally {
        connection.close();
      }
    }

    return queue(async () => {
      if (call.deadline - Date.now() < 1000) busy();
      const recorded = maskSentence(words, { usernamesAreSecret: router.fixedPassword });
      await db.transaction((tx) =>
        tx.announce(call, 'command.run', router.site.id, { router: router.name, command: recorded }),
      );
      return links.attend(router, call, attempt);
    });
  });
}
