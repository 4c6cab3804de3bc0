import { once } from 'node:events';
import { createServer, type RequestListener, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { collectDefaultMetrics } from 'prom-client';
import type { Config } from '../config/config.ts';
import type { Closable } from '../loop.ts';
import type { Metrics } from '../metrics.ts';
import { StartupError } from '../startup-error.ts';
import { byDeadline } from '../time.ts';

const CHECK_TIMEOUT_MS = 2000;
/** How long a request that comes during start-up waits for it. */
const START_WAIT_MS = 5000;
/** Longer than any command takes, but for exports. */
const FINISH_REQUESTS_MS = 12_000;
/** Longer than proxies keep an idle connection, so that they close it and never send into one that we are closing. */
const KEEP_ALIVE_MS = 75_000;
const REQUEST_TIMEOUT_MS = 60_000;

function sendJson(response: ServerResponse, status: number, body: object): void {
  response
    .writeHead(status, { 'content-type': 'application/json', 'cache-control': 'no-store' })
    .end(JSON.stringify(body));
}

async function listen(server: Server, port: number, host: string | undefined, key: string): Promise<void> {
  try {
    await once(server.listen({ port, host }), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE')
      throw new StartupError(`Port ${port} is in use. Stop what is using it, or change ${key}.`);
    throw new StartupError(
      `Cannot listen on ${host ?? 'all addresses'}, port ${port} (${code}). Check ${key} and server.address.`,
    );
  }
}

/** The process's port: health from the first moment, and the gateway's routes if it runs here. */
export class HttpFront implements Closable {
  readonly checks = new Map<string, () => unknown>();
  listener: RequestListener | undefined;
  #phase: 'starting' | 'running' | 'stopping' = 'starting';
  #markStarted: () => void = () => {};
  readonly #started = new Promise<void>((resolve) => (this.#markStarted = resolve));
  readonly #server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS, requestTimeout: REQUEST_TIMEOUT_MS },
    (request, response) => void this.#route(request, response),
  );

  get port(): number {
    return (this.#server.address() as AddressInfo).port;
  }

  listen({ port, address }: Config['server']): Promise<void> {
    return listen(this.#server, port, address, 'server.port');
  }

  enter(phase: 'running' | 'stopping'): void {
    this.#phase = phase;
    this.#markStarted();
  }

  /** Lets the requests under way finish. */
  async close(): Promise<void> {
    if (!this.#server.listening) return;
    const closed = new Promise((resolve) => this.#server.close(resolve));
    const sweep = setInterval(() => this.#server.closeIdleConnections(), 50);
    await byDeadline(Date.now() + FINISH_REQUESTS_MS, closed, () => this.#server.closeAllConnections());
    clearInterval(sweep);
  }

  async #route(...[request, response]: Parameters<RequestListener>): Promise<void> {
    if (this.#phase === 'stopping') response.setHeader('connection', 'close');
    const path = request.url?.split('?', 1)[0];
    if (path === '/health/live') return sendJson(response, 200, { status: 'UP' });
    if (path === '/health/ready') {
      const waitingFor = await this.#failingChecks();
      return sendJson(
        response,
        waitingFor.length > 0 ? 503 : 200,
        waitingFor.length > 0 ? { status: 'DOWN', waitingFor } : { status: 'UP' },
      );
    }

    if (this.#phase === 'starting') await byDeadline(Date.now() + START_WAIT_MS, this.#started, () => {});
    if (this.listener) return this.listener(request, response);
    if (this.#phase === 'running') {
      return sendJson(response, 404, {
        cause: null,
        code: 'not-found',
        message: 'The API is served by the gateway, which is another process.',
      });
    }
    sendJson(response, 503, {
      cause: null,
      code: 'service-unavailable',
      message: `Lobbypass is ${this.#phase}. Try again in a moment.`,
    });
  }

  async #failingChecks(): Promise<string[]> {
    if (this.#phase !== 'running') return [this.#phase];
    const results = [...this.checks].map(([name, check]) => {
      const result = Promise.resolve()
        .then(check)
        .then(
          () => [],
          () => [name],
        );
      return byDeadline(Date.now() + CHECK_TIMEOUT_MS, result, () => [name]);
    });
    return (await Promise.all(results)).flat();
  }
}

/** Prometheus has a port of its own, so that an ingress to the API never exposes it. */
export async function serveMetrics(
  { registry }: Metrics,
  port: number,
  address: string | undefined,
): Promise<Closable> {
  collectDefaultMetrics({ register: registry });
  const server = createServer((request, response) => {
    if (request.url?.split('?', 1)[0] !== '/metrics') return void response.writeHead(404).end();
    registry.metrics().then(
      (text) => response.writeHead(200, { 'content-type': registry.contentType }).end(text),
      () => response.writeHead(500).end(),
    );
  });
  await listen(server, port, address, 'metrics.port');
  return {
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
