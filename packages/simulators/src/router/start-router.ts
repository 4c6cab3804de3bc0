import type { Socket } from 'node:net';
import { createSecureContext, TLSSocket, type SecureContextOptions } from 'node:tls';
import { Listener, type Device } from '../listener.ts';
import { Connection, type Host } from './connection.ts';
import { Faults, type Fault } from './faults.ts';
import { inspect, type Inspection } from './inspection.ts';
import type { RouterOptions } from './options.ts';
import { Processor } from './processor.ts';
import { RouterState } from './state.ts';

export interface SimulatedRouter extends Device, Inspection {
  /** Sentences as received, logins and tags included. */
  readonly commands: string[][];
  /** Open now. */
  readonly connections: number;
  readonly connectionsSeen: number;
  /** Takes effect from the next command, on open connections too. */
  configure(options: Omit<RouterOptions, 'port' | 'tls'>): void;
  failNext(fault: Fault): void;
  /** Disarms the faults that have yet to fire. */
  clearFaults(): void;
  dropConnections(): void;
}

const ANONYMOUS_TLS: SecureContextOptions = { ciphers: 'ADH:@SECLEVEL=0', maxVersion: 'TLSv1.2', dhparam: 'auto' };

/** A MikroTik router that speaks the binary API on loopback. */
export async function startRouter({ port, tls, ...options }: RouterOptions = {}): Promise<SimulatedRouter> {
  const state = new RouterState(options);
  const faults = new Faults();
  const processor = new Processor();
  const commands: string[][] = [];
  const open = new Set<Connection>();
  const secureContext = tls && createSecureContext(tls === 'anonymous' ? ANONYMOUS_TLS : tls);
  let connectionsSeen = 0;
  let booting: NodeJS.Timeout | undefined;

  const host: Host = {
    state,
    faults,
    record(sentence) {
      commands.push(sentence);
      while (commands.length > state.settings.commandLog) commands.shift();
    },
    work: (task) => processor.run(state.settings.workMs, task),
    reboot() {
      listener.refuse();
      processor.clear();
      for (const connection of open) connection.hangUp();
      booting = setTimeout(() => void start(), state.settings.rebootMs);
    },
  };

  const listener = new Listener(port, (raw) => {
    connectionsSeen++;
    if (open.size >= state.settings.maxConnections) return void raw.destroy();
    const connection = new Connection(raw, secure(raw), host);
    open.add(connection);
    raw.on('close', () => open.delete(connection));
  });

  // Wrapped by hand, not by a TLS server, because only the raw socket can be reset.
  function secure(raw: Socket): Socket {
    if (!secureContext) return raw;
    return new TLSSocket(raw, { isServer: true, secureContext }).on('error', () => raw.destroy());
  }

  function start(): Promise<void> {
    clearTimeout(booting);
    state.bootedAt = Date.now();
    return listener.start();
  }

  async function stop(): Promise<void> {
    clearTimeout(booting);
    await listener.stop();
    processor.clear();
  }

  await start();
  return {
    ...inspect(state),
    port: listener.port,
    commands,
    get connections() {
      return open.size;
    },
    get connectionsSeen() {
      return connectionsSeen;
    },
    configure: (changes) => state.configure(changes),
    failNext: (fault) => faults.arm(fault),
    clearFaults: () => faults.clear(),
    dropConnections: () => open.forEach((connection) => connection.reset()),
    start,
    stop,
    close: stop,
  };
}
