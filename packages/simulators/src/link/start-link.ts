import { Socket } from 'node:net';
import { Listener, LOOPBACK, reset, type Device } from '../listener.ts';
import { Timeline } from '../timeline.ts';

export interface LinkOptions {
  /** The loopback port at the far end. */
  target: number;
  /** Default 0. */
  roundTripMs?: number;
  /** Default: a free one. */
  port?: number;
}

export interface SimulatedLink extends Device {
  /** Resets every open connection at both ends; what was in flight is lost. */
  cut(): void;
  /** While on, connections are accepted and nothing crosses. Those that lost anything are reset when it goes off. */
  blackhole(on: boolean): void;
}

/** Bytes in flight per direction before the sender is held back, like a TCP window. */
const WINDOW_BYTES = 1 << 20;

/** One proxied connection. */
class Circuit {
  lostSomething = false;
  readonly #near: Socket;
  readonly #far = new Socket({ allowHalfOpen: true });
  readonly #outward = new Timeline();
  readonly #homeward = new Timeline();
  readonly #swallowing: () => boolean;
  readonly #oneWayMs: number;
  readonly #establishedAt: number;

  constructor(near: Socket, { target, roundTripMs = 0 }: LinkOptions, swallowing: () => boolean, gone: () => void) {
    this.#near = near;
    this.#swallowing = swallowing;
    this.#oneWayMs = roundTripMs / 2;
    // The kernel has already completed the real handshake, so its cost is charged to the first bytes.
    this.#establishedAt = performance.now() + roundTripMs;

    this.#far.on('error', () => undefined);
    this.#send(this.#outward, () => this.#far.connect(target, LOOPBACK).setNoDelay());
    this.#carry(near, this.#far, this.#outward);
    this.#carry(this.#far, near, this.#homeward);

    let open = 2;
    for (const socket of [near, this.#far]) socket.on('close', () => --open === 0 && gone());
  }

  cut(): void {
    this.#outward.clear();
    this.#homeward.clear();
    reset(this.#near);
    if (this.#far.pending) this.#far.destroy();
    else reset(this.#far);
  }

  #carry(from: Socket, to: Socket, line: Timeline): void {
    let inFlight = 0;
    from.on('data', (chunk: Buffer) => {
      const landed = (): void => {
        inFlight -= chunk.length;
        if (inFlight < WINDOW_BYTES) from.resume();
      };
      inFlight += chunk.length;
      if (inFlight >= WINDOW_BYTES) from.pause();
      this.#send(line, () => to.write(chunk, landed), landed);
    });
    from.on('end', () => this.#send(line, () => to.end()));
    from.on('error', () => this.#send(line, () => reset(to)));
  }

  #send(line: Timeline, arrive: () => void, lost?: () => void): void {
    line.add(Math.max(performance.now(), this.#establishedAt) + this.#oneWayMs, () => {
      // A stream with a hole in it is not something TCP delivers, so after one loss nothing else crosses.
      this.lostSomething ||= this.#swallowing();
      if (this.lostSomething) lost?.();
      else arrive();
    });
  }
}

/** A stretch of network in front of a loopback port: slow, cut or silent on demand. */
export async function startLink(options: LinkOptions): Promise<SimulatedLink> {
  const circuits = new Set<Circuit>();
  let swallowing = false;

  const listener = new Listener(options.port, (socket) => {
    const circuit: Circuit = new Circuit(
      socket,
      options,
      () => swallowing,
      () => circuits.delete(circuit),
    );
    circuits.add(circuit);
  });
  await listener.start();

  const cut = (): void => {
    for (const circuit of circuits) circuit.cut();
  };
  const stop = async (): Promise<void> => {
    await listener.stop();
    cut();
  };

  return {
    port: listener.port,
    cut,
    blackhole(on) {
      swallowing = on;
      if (on) return;
      for (const circuit of circuits) if (circuit.lostSomething) circuit.cut();
    },
    start: () => listener.start(),
    stop,
    close: stop,
  };
}
