import { byDeadline } from '@lobbypass/runtime';
import type { Answer, Connection } from './connection.ts';
import { isNoSuchItem, LinkError, unless } from './errors.ts';
import type { Row, Word } from './wire.ts';

/** Undefined values are left out. Each value is one word on the wire, so no text can become a command. */
export type Arguments = Record<string, Word | number | undefined>;

export interface Limits {
  /** Epoch milliseconds after which nothing is sent or waited for. */
  deadline: number;
  /** Throws when this work may no longer touch the router. */
  guard?: () => void;
}

const SILENCE_MS = 5000;

const words = (mark: '=' | '?', values: Arguments): Word[] =>
  Object.entries(values).flatMap(([name, value]) => {
    if (value === undefined) return [];
    return Buffer.isBuffer(value) ? Buffer.concat([Buffer.from(`${mark}${name}=`), value]) : `${mark}${name}=${value}`;
  });

/** One piece of work's use of a connection that others share. */
export class Talk {
  readonly #connection: Connection;
  readonly #limits: Limits;

  constructor(connection: Connection, limits: Limits) {
    this.#connection = connection;
    this.#limits = limits;
  }

  guardedBy(guard: () => void): Talk {
    return new Talk(this.#connection, { ...this.#limits, guard });
  }

  run(command: string, values: Arguments = {}): Promise<Answer> {
    return this.#send([command, ...words('=', values)]);
  }

  /** The rows of a menu that equal `where`. Naming `columns` spares the router its slow properties. */
  async print(menu: string, where: Arguments = {}, columns?: string[]): Promise<Row[]> {
    return (
      await this.#send([`${menu}/print`, ...words('=', { '.proplist': columns?.join(',') }), ...words('?', where)])
    ).rows;
  }

  /** Resolves with the new item's id. */
  async add(menu: string, values: Arguments): Promise<string> {
    return (await this.run(`${menu}/add`, values)).done.text('ret');
  }

  /** By id, since a name made of digits may be taken for a row number. An item that is already gone is fine. */
  async remove(menu: string, id: string): Promise<void> {
    await this.run(`${menu}/remove`, { '.id': id }).catch(unless(isNoSuchItem, undefined));
  }

  async #send(sentence: Word[]): Promise<Answer> {
    const { deadline, guard } = this.#limits;
    const late = (): never => {
      throw new LinkError('it did not answer in time');
    };
    guard?.();
    if (Date.now() >= deadline) late();
    return byDeadline(deadline, this.#connection.send(sentence, { silenceMs: SILENCE_MS }), late);
  }
}
