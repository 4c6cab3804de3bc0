import type { Socket } from 'node:net';
import { reset } from '../listener.ts';
import type { Command, Outcome, Row } from './command.ts';
import { admit, findCommand, unknownCommandTraps } from './dispatch.ts';
import type { Fault, Faults } from './faults.ts';
import { Login } from './login.ts';
import { Replies } from './replies.ts';
import { Request } from './request.ts';
import type { RouterState } from './state.ts';
import { Category, Trap } from './trap.ts';
import { SentenceReader, WireError } from './wire.ts';

/** What a connection needs from its router. */
export interface Host {
  state: RouterState;
  faults: Faults;
  record(sentence: string[]): void;
  /** Runs the task when the router has had time for it. */
  work(task: () => void): void;
  reboot(): void;
}

/** A command that is still sending rows. */
interface Job {
  tag: string | undefined;
  stop(): void;
}

const ROWS_PER_TURN = 200;
const MAX_FAILED_LOGINS = 4;

/** One client's conversation with the router. */
export class Connection {
  readonly #raw: Socket;
  readonly #host: Host;
  readonly #replies: Replies;
  readonly #login = new Login();
  readonly #jobs = new Set<Job>();
  #hungUp = false;

  /** `socket` is `raw` itself, or TLS on top of it. */
  constructor(raw: Socket, socket: Socket, host: Host) {
    this.#raw = raw;
    this.#host = host;
    this.#replies = new Replies(socket, host.state);

    const reader = new SentenceReader();
    socket.on('data', (chunk: Buffer) => {
      try {
        for (const sentence of reader.read(chunk)) {
          host.record(sentence);
          host.work(() => this.#handle(new Request(sentence)));
        }
      } catch (error) {
        if (!(error instanceof WireError)) throw error;
        this.hangUp();
      }
    });
    // Commands that arrived before the client left still take effect, which is what makes a timeout ambiguous.
    socket.on('end', () => host.work(() => this.hangUp()));
    raw.on('close', () => this.#stopJobs());
  }

  hangUp(fatalReason?: string): void {
    this.#hungUp = true;
    this.#stopJobs();
    this.#replies.end(fatalReason);
  }

  reset(): void {
    this.#hungUp = true;
    reset(this.#raw);
  }

  #handle(request: Request): void {
    if (this.#hungUp) return;
    const fault = this.#host.faults.take(request.path);
    const answer = fault?.when === 'before' ? undefined : this.#execute(request);
    if (fault) this.#fail(request, fault);
    else answer?.();
  }

  /** Lets the command take effect, and returns the sending of its answer, which a fault may withhold. */
  #execute(request: Request): (() => void) | undefined {
    const { settings } = this.#host.state;
    const { path, tag } = request;
    try {
      if (path === '/quit') return () => this.hangUp('session terminated on request');
      if (path === '/login') {
        if (this.#login.failures >= MAX_FAILED_LOGINS) return () => this.hangUp('too many commands before login');
        const ret = this.#login.attempt(request, settings);
        return () => this.#replies.send('!done', tag, { ret });
      }
      if (!this.#login.succeeded) {
        if (settings.notLoggedIn === 'fatal') return () => this.hangUp('not logged in');
        throw new Trap('not logged in');
      }
      if (path === '/cancel') return () => this.#cancel(request);
      if (path === '#' && settings.hashReply === 'silence') return undefined;
      if (path === '#' && settings.hashReply === 'done') return () => this.#replies.send('!done', tag);

      const command = findCommand(path, settings);
      if (!command) return () => this.#refuse(tag, unknownCommandTraps(path, settings));
      admit(command, request, settings);
      const outcome = command.run(request, this.#host.state) ?? {};
      return () => this.#answer(tag, command, outcome);
    } catch (error) {
      if (!(error instanceof Trap)) throw error;
      return () => this.#refuse(tag, [error]);
    }
  }

  #answer(tag: string | undefined, command: Command, { rows = [], ret, stream, reboot }: Outcome): void {
    const { settings } = this.#host.state;
    if (reboot) {
      if (settings.reboot === 'reply') this.#replies.send('!done', tag);
      return this.#host.reboot();
    }
    if (this.#raw.destroyed) return;

    const job: Job = { tag, stop: () => undefined };
    const saysEmpty =
      settings.emptyReply === 'always' || (settings.emptyReply === 'prints' && command.kind === 'print');
    let empty = ret === undefined;
    const emit = (row: Row): void => {
      empty = false;
      this.#replies.send('!re', tag, row);
    };
    const finish = (): void => {
      this.#jobs.delete(job);
      if (empty && saysEmpty) this.#replies.send('!empty', tag);
      this.#replies.send('!done', tag, { ret });
    };

    this.#jobs.add(job);
    if (stream) job.stop = stream(emit, finish);
    else this.#pour(job, rows[Symbol.iterator](), emit, finish);
  }

  /** Sends rows only as fast as they are read, so that a huge reply can be overtaken and cancelled. */
  #pour(job: Job, rows: Iterator<Row>, emit: (row: Row) => void, finish: () => void): void {
    if (!this.#jobs.has(job)) return;
    for (let sent = 0; sent < ROWS_PER_TURN; sent++) {
      const next = rows.next();
      if (next.done) return finish();
      emit(next.value);
    }
    this.#replies.whenDrained(() => this.#pour(job, rows, emit, finish));
  }

  #cancel(request: Request): void {
    const target = request.text('tag');
    const cancelled = [...this.#jobs].filter(({ tag }) => target === undefined || tag === target);
    if (target !== undefined && cancelled.length === 0) {
      return this.#refuse(request.tag, [new Trap('unknown command tag', Category.missing)]);
    }
    for (const job of cancelled) {
      job.stop();
      this.#jobs.delete(job);
      this.#replies.trap(job.tag, new Trap('interrupted', Category.interrupted));
    }
    for (const { tag } of [request, ...cancelled]) this.#replies.send('!done', tag);
  }

  #fail({ tag }: Request, { how, message }: Fault): void {
    if (how === 'close') this.hangUp();
    else if (how === 'reset') this.reset();
    else if (how === 'fatal') this.hangUp(message ?? 'simulated failure');
    else if (how === 'trap') this.#refuse(tag, [new Trap(message ?? 'failure: simulated failure')]);
  }

  #refuse(tag: string | undefined, traps: Trap[]): void {
    for (const trap of traps) this.#replies.trap(tag, trap);
    this.#replies.send('!done', tag);
  }

  #stopJobs(): void {
    for (const job of this.#jobs) job.stop();
    this.#jobs.clear();
  }
}
