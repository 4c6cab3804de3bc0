import { isRefusal, type PrinterAccess } from '@lobbypass/contracts';
import { describeSocketError, pause, resolveDevice, type AddressRanges } from '@lobbypass/runtime';
import type { Connection, Outcome, Route, Times } from './connection.ts';
import { REMEMBER_MS, type Habit } from './habits.ts';
import { ASK_RECEIPT, QUESTIONS } from './status.ts';
import { busy, fellSilent, forbiddenAddress, unconfirmed, unreachable } from './troubles.ts';
import { Wire } from './wire.ts';

const CONNECT_MS = 3000;
/** A printer takes one connection at a time, and may refuse the next for a moment after it. */
const REFUSED_RETRY_MS = [25, 75, 200, 400];
const STATUS_MS = { stranger: 1000, talker: 3000 };
/** How long a printer that is known to be listening may take over an answer that needs no work. */
const PROMPT_MS = 400;
/** Receipts this close together come from a printer that confirms on arrival, and does not wait for the paper. */
const AT_ONCE_MS = 20;
/** How long a printer that cannot confirm is given to close its side: the first time, and once it is known not to. */
const CLOSE_MS = { first: 2500, usual: 200 };

interface Visit {
  printer: PrinterAccess;
  habit: Habit;
  times: Times;
}

export async function networkRoute(visit: Visit, networks: AddressRanges | undefined): Promise<Route> {
  const { name, address, port } = visit.printer;
  const lookUpBy = Math.min(visit.times.startBy, Date.now() + CONNECT_MS);
  const ip = await resolveDevice(address, networks, lookUpBy).catch((error: unknown) => {
    throw isRefusal(error) ? forbiddenAddress(name, error) : unreachable(name, describeSocketError(error));
  });
  return { place: `NETWORK:${ip}:${port}`, open: () => open(ip, visit) };
}

async function open(ip: string, visit: Visit): Promise<Connection> {
  const { printer, habit, times } = visit;
  for (let attempt = 0; ; attempt++) {
    const wire = new Wire(ip, printer.port);
    try {
      await greet(wire, visit);
    } catch (error) {
      await close(wire, visit);
      throw error;
    }
    if (!wire.isOver) {
      return {
        get answersStatus() {
          return habit.talks === true;
        },
        get paperLow() {
          return wire.answers.paperLow;
        },
        send: (ticket, cancel) => send(wire, ticket, cancel, visit),
        close: () => close(wire, visit),
      };
    }
    wire.destroy();
    const waitMs = REFUSED_RETRY_MS[attempt];
    const isRefused = wire.connected || (wire.error as NodeJS.ErrnoException).code === 'ECONNREFUSED';
    if (!isRefused || waitMs === undefined || Date.now() + waitMs >= times.startBy) {
      throw unreachable(printer.name, wire.error ? describeSocketError(wire.error) : 'it closed the connection');
    }
    await pause(waitMs);
  }
}

/** Connects and asks for the status. It refuses if the printer is in trouble, and leaves a broken wire to its caller. */
async function greet(wire: Wire, { printer, habit, times }: Visit): Promise<void> {
  /** False if the printer let all of `ms` pass. A wait that our own deadline cut short says nothing about it. */
  async function within(ms: number, done: () => boolean): Promise<boolean> {
    const started = Date.now();
    if ((await wire.until(done, () => Math.min(started + ms, times.startBy))) || wire.isOver) return true;
    if (times.startBy - started < STATUS_MS.stranger) throw busy(printer.name);
    return false;
  }

  if (!(await within(CONNECT_MS, () => wire.connected))) throw unreachable(printer.name, 'it did not answer in time');
  if (wire.isOver) return;

  // A mute printer is asked too, but not waited for. If it was only slow, its late answer clears its name.
  wire.write(wire.answers.ask(habit.questions ?? QUESTIONS));
  if (!habit.talks && Date.now() < habit.muteUntil) return;
  if (!(await within(habit.talks ? STATUS_MS.talker : STATUS_MS.stranger, () => wire.answers.hasStatus))) {
    if (habit.talks) throw fellSilent(printer.name);
    if (wire.answers.hasAnyStatus) await learnQuestions(wire, habit);
    if (!wire.answers.hasStatus) habit.muteUntil = Date.now() + REMEMBER_MS;
  }
  habit.talks ||= wire.answers.hasStatus;
  const trouble = wire.answers.trouble(printer.name);
  if (trouble) throw trouble;
}

/** A printer that answers only some questions is asked one at a time, and from then on only those. */
async function learnQuestions(wire: Wire, habit: Habit): Promise<void> {
  function answers(questions: number[]): Promise<boolean> {
    const limit = Date.now() + PROMPT_MS;
    wire.write(wire.answers.ask(questions));
    return wire.until(
      () => wire.answers.hasStatus,
      () => limit,
    );
  }
  const answered = [];
  for (const question of QUESTIONS) if (await answers([question])) answered.push(question);
  if (answered.length > 0 && (await answers(answered))) habit.questions = answered;
}

/** Waits for both receipts of a printer that gives them, and learns whether that is needed. */
async function awaitReceipts(wire: Wire, { habit, times }: Visit): Promise<void> {
  const { answers } = wire;
  const firstBy = habit.hangsUpEarly ? times.drainBy : Math.min(times.drainBy, Date.now() + PROMPT_MS);
  const givesReceipts = await wire.until(
    () => answers.receipts > 0,
    () => firstBy,
  );
  const began = Date.now();
  if (givesReceipts)
    await wire.until(
      () => answers.receipts > 1,
      () => times.drainBy,
    );
  habit.needsTime = Date.now() - began > AT_ONCE_MS;
}

async function send(wire: Wire, ticket: Buffer, cancel: AbortSignal, visit: Visit): Promise<Outcome> {
  const { printer, habit, times } = visit;
  const { answers } = wire;
  const early = wire.isOver ? unreachable(printer.name, 'it cut the connection') : answers.trouble(printer.name);
  if (early) return { state: 'FAILED', trouble: early };

  // The receipt before the ticket shows that this printer gives them; the one after it, that it took the ticket.
  answers.receipts = 0;
  const confirms = (): boolean => answers.receipts > 0;
  const confirmed = (): boolean => answers.receipts > 1;
  wire.write(Buffer.concat([ASK_RECEIPT, ticket, ASK_RECEIPT]));

  const abort = (): void => wire.abort();
  cancel.addEventListener('abort', abort);
  if (habit.hangsUpEarly || (habit.needsTime ?? habit.talks)) await awaitReceipts(wire, visit);
  wire.halfClose();
  const patienceMs = Date.now() < habit.lingersUntil ? CLOSE_MS.usual : CLOSE_MS.first;
  const owesMore = (): boolean => confirms() || habit.closes === true || !wire.isFlushed;
  await wire.until(confirmed, () => Math.min(times.drainBy, owesMore() ? Infinity : wire.lastActive + patienceMs));
  cancel.removeEventListener('abort', abort);

  const unknown = (why: string): Outcome => {
    wire.abort();
    return { state: 'UNKNOWN', trouble: unconfirmed(printer.name, why) };
  };
  const trouble = answers.trouble(printer.name);
  if (trouble) return unknown(`it reported "${trouble.code.replace('-', ' ')}" once the ticket had left`);
  if (confirmed()) return { state: 'PRINTED' };
  if (wire.error) return unknown('the connection broke');
  if (Date.now() >= times.drainBy) return unknown('it took too long');
  if (confirms()) {
    habit.hangsUpEarly = true;
    return unknown('it stopped before the end, perhaps for lack of paper');
  }
  if (wire.ended) habit.closes = true;
  else if (patienceMs === CLOSE_MS.first) habit.lingersUntil = Date.now() + REMEMBER_MS;
  return { state: 'SENT' };
}

/** Gives the printer a moment to close its side, since it may mix two connections that overlap. */
async function close(wire: Wire, { habit }: Visit): Promise<void> {
  if (wire.connected && !wire.isOver) {
    wire.halfClose();
    const limit = Date.now() + CLOSE_MS.usual;
    await wire.until(
      () => wire.ended,
      () => Math.min(limit, wire.lastActive + CLOSE_MS.usual),
    );
  }
  habit.talks ||= wire.answers.hasStatus;
  wire.destroy();
}
