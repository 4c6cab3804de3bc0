import { once } from 'node:events';
import { createServer, type Server, type Socket } from 'node:net';

export const LOOPBACK = '127.0.0.1';

/** What every simulated device can do with its port. */
export interface Device {
  readonly port: number;
  /** Resets open connections and refuses new ones. State is kept. */
  stop(): Promise<void>;
  /** Listens again on the same port. */
  start(): Promise<void>;
  close(): Promise<void>;
}

/** Ends a connection with a TCP reset, as a pulled cable or a crashed device does. */
export function reset(socket: Socket): void {
  if (socket.destroyed) return;
  // libuv cannot reset a socket that is still connecting or is in the middle of shutting down.
  if (socket.connecting || socket.writableEnded) socket.destroy();
  else socket.resetAndDestroy();
}

/** A loopback port that can be switched off and on again. */
export class Listener {
  port: number;
  readonly sockets = new Set<Socket>();
  readonly #accept: (socket: Socket) => void;
  #server: Server | undefined;
  #listening: Promise<void> = Promise.resolve();

  constructor(port: number | undefined, accept: (socket: Socket) => void) {
    this.port = port ?? 0;
    this.#accept = accept;
  }

  start(): Promise<void> {
    if (this.#server) return this.#listening;
    const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => this.#track(socket));
    this.#server = server;
    this.#listening = this.#listen(server);
    return this.#listening;
  }

  /** Refuses new connections and leaves the open ones alone. */
  refuse(): void {
    this.#server?.close();
    this.#server = undefined;
  }

  dropConnections(): void {
    for (const socket of this.sockets) reset(socket);
  }

  async stop(): Promise<void> {
    // Closing a server that has yet to bind would leave its `start` waiting for ever.
    await this.#listening.catch(() => undefined);
    this.refuse();
    const closed = [...this.sockets].map((socket) => new Promise((resolve) => socket.once('close', resolve)));
    this.dropConnections();
    await Promise.all(closed);
  }

  async #listen(server: Server): Promise<void> {
    try {
      await once(server.listen(this.port, LOOPBACK), 'listening');
    } catch (error) {
      this.#server = undefined;
      throw error;
    }
    const address = server.address();
    if (address && typeof address === 'object') this.port = address.port;
  }

  #track(socket: Socket): void {
    this.sockets.add(socket);
    // A peer that vanishes is routine for a device; 'close' follows and cleans up.
    socket.on('error', () => undefined);
    socket.on('close', () => this.sockets.delete(socket));
    this.#accept(socket);
  }
}
