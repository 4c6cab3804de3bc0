import { createHash } from 'node:crypto';
import type { Socket } from 'node:net';
import type { TlsOptions, TLSSocket } from 'node:tls';
import { describeSocketError } from '@lobbypass/runtime';
// Not the package's index, which fails to load when the environment has ENV=testing.
import { RouterOSAPI } from 'node-routeros/dist/RouterOSAPI.js';
import { LinkError, LoginRefused, Trap } from './errors.ts';
import { decodeText, encodeSentence, parseReply, ProtocolError, SentenceReader, type Row, type Word } from './wire.ts';

// node-routeros 1.6.9 crashes the process on RouterOS 7.18's `!empty` and on unknown tags, hangs when the socket
// closes, loses replies that TCP splits badly, garbles UTF-8 and can log passwords. It is archived, so this file
// keeps what works (opening the socket and sequencing the login) and replaces the rest. That reaches into private
// members, which is why the version is pinned.

export interface Endpoint {
  ip: string;
  port: number;
  tls: boolean;
  /** SHA-256, in hex with or without colons. */
  fingerprint: string | null;
  user: string;
  password: string;
}

export interface Answer {
  rows: Row[];
  /** The attributes of `!done`, such as the `ret` of an add. */
  done: Row;
}

export interface SendOptions {
  /** How long the router may say nothing about this command before the connection is given up. */
  silenceMs: number;
  /** Takes each row instead of `rows`, for commands that may never end. */
  onRow?: (row: Row) => void;
}

interface Pending {
  rows: Row[];
  traps: string[];
  onRow: SendOptions['onRow'];
  timer: NodeJS.Timeout;
  resolve(answer: Answer): void;
  reject(error: Error): void;
}

interface LibraryInternals {
  connector: { socket: Socket; receiver: { processRawData(chunk: Buffer): void } };
  login(): Promise<void>;
}

const MAX_ROWS = 500_000;

/** Routers have a self-signed certificate or none, and then offer only anonymous Diffie-Hellman. */
const ANY_ROUTER: TlsOptions = { rejectUnauthorized: false, ciphers: 'HIGH:ADH:!eNULL:@SECLEVEL=0' };
const PINNED: TlsOptions = { rejectUnauthorized: false };

/** One logged-in connection. Commands overlap, told apart by tag. Once it has failed, it stays failed. */
export class Connection {
  readonly #pending = new Map<string, Pending>();
  readonly #reader = new SentenceReader();
  readonly #socket: Socket;
  readonly #opened: Promise<unknown>;
  #rejectOpening: (error: Error) => void = () => {};
  #failure: Error | undefined;
  #tags = 0;

  private constructor(endpoint: Endpoint, timeoutMs: number) {
    const tls = endpoint.tls ? (endpoint.fingerprint ? PINNED : ANY_ROUTER) : undefined;
    const api = new RouterOSAPI({ host: endpoint.ip, port: endpoint.port, tls: tls && { ...tls } });
    const internals = api as unknown as LibraryInternals;
    internals.login = () => this.#logIn(endpoint, timeoutMs);
    api.on('error', () => {});

    const connected = api.connect();
    internals.connector.receiver.processRawData = (chunk) => this.#receive(chunk);
    this.#socket = internals.connector.socket;
    this.#socket.setTimeout(0).setNoDelay(true).setKeepAlive(true, 30_000);
    // Ahead of the library's listener, whose error has lost its code.
    this.#socket.prependListener('error', (error) =>
      this.#fail(new LinkError(describeLinkError(error), { hungUp: true })),
    );
    this.#socket.on('close', () => this.#fail(new LinkError('it closed the connection', { hungUp: true })));

    const timer = setTimeout(() => this.#fail(new LinkError('it did not answer in time')), timeoutMs);
    this.#opened = new Promise((resolve, reject) => {
      this.#rejectOpening = reject;
      connected.then(resolve, (error: Error) => this.#fail(error));
    }).finally(() => clearTimeout(timer));
  }

  /** Rejects with a LinkError or LoginRefused, within `timeoutMs`. */
  static async open(endpoint: Endpoint, timeoutMs: number): Promise<Connection> {
    const connection = new Connection(endpoint, timeoutMs);
    await connection.#opened;
    return connection;
  }

  get isOpen(): boolean {
    return this.#failure === undefined;
  }

  /** Rejects with a Trap or a LinkError. */
  send(words: readonly Word[], { silenceMs, onRow }: SendOptions): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.#failure) return reject(this.#failure);
      const tag = String(++this.#tags);
      const sentence = encodeSentence([...words, `.tag=${tag}`]);
      const timer = setTimeout(() => this.#fail(new LinkError('it did not answer in time')), silenceMs);
      this.#pending.set(tag, { rows: [], traps: [], onRow, timer, resolve, reject });
      this.#socket.write(sentence);
    });
  }

  close(): void {
    this.#fail(new LinkError('the connection was closed'));
  }

  async #logIn({ user, password, tls, fingerprint }: Endpoint, silenceMs: number): Promise<void> {
    if (tls && fingerprint) checkFingerprint(this.#socket as TLSSocket, fingerprint);
    const attempt = (proof: string): Promise<Answer> =>
      this.send(['/login', `=name=${user}`, proof], { silenceMs }).catch((error: unknown) => {
        throw error instanceof Trap ? new LoginRefused(error.message) : error;
      });

    // Before 6.43 a router answers the plain login with a challenge. That `!done` is not a success.
    const challenge = (await attempt(`=password=${password}`)).done.text('ret');
    if (challenge === '') return;
    if (!/^[\da-f]{32}$/i.test(challenge)) throw new LinkError('its login challenge makes no sense');
    const digest = createHash('md5').update('\0').update(password).update(Buffer.from(challenge, 'hex')).digest('hex');
    await attempt(`=response=00${digest}`);
  }

  #receive(chunk: Buffer): void {
    try {
      for (const sentence of this.#reader.read(chunk)) this.#dispatch(sentence);
    } catch (error) {
      const alien = new LinkError('what answers there does not speak the RouterOS API. Check the port and TLS');
      this.#fail(error instanceof ProtocolError ? alien : (error as Error));
    }
  }

  #dispatch(sentence: Buffer[]): void {
    const { type, tag = '', row } = parseReply(sentence);
    if (!type.startsWith('!')) throw new ProtocolError('A reply has no reply word');
    if (type === '!fatal') {
      const reason = decodeText(sentence[1] ?? Buffer.alloc(0)).slice(0, 200);
      return this.#fail(new LinkError(`it ended the session (${reason})`, { hungUp: true }));
    }

    const pending = this.#pending.get(tag);
    if (!pending) return;
    if (type === '!re') {
      pending.timer.refresh();
      if (pending.onRow) pending.onRow(row);
      else if (pending.rows.push(row) > MAX_ROWS) this.#fail(new LinkError(`it sent over ${MAX_ROWS} rows`));
    } else if (type === '!trap') {
      if (pending.traps.length < 2) pending.traps.push(row.text('message').slice(0, 500));
    } else if (type === '!done') {
      clearTimeout(pending.timer);
      this.#pending.delete(tag);
      if (pending.traps.length > 0) pending.reject(new Trap(pending.traps.join('; ')));
      else pending.resolve({ rows: pending.rows, done: row });
    }
  }

  #fail(error: Error): void {
    if (this.#failure) return;
    this.#failure = error;
    this.#socket.destroy();
    this.#rejectOpening(error);
    for (const pending of this.#pending.values()) {
      clearTimeout(pending.timer);
      pending.reject(error);
    }
    this.#pending.clear();
  }
}

function checkFingerprint(socket: TLSSocket, expected: string): void {
  const plain = (hex = ''): string => hex.replaceAll(':', '').toLowerCase();
  if (plain(socket.getPeerCertificate().fingerprint256) === plain(expected)) return;
  throw new LinkError('its certificate does not have the fingerprint in tlsFingerprint');
}

const describeLinkError = (error: NodeJS.ErrnoException): string =>
  /SSL|TLS|EPROTO/.test(error.code ?? '')
    ? 'the TLS handshake failed. Check that the port is api-ssl'
    : describeSocketError(error);
