import { once } from 'node:events';
import { TrailEntry } from '@lobbypass/contracts';
import { pause, StartupError, type Config } from '@lobbypass/runtime';
import { EventSourceParserStream } from 'eventsource-parser/stream';
import { z } from 'zod';
import { jsonLine, readableLine } from './format.ts';
import { findGateway, Unavailable, type Gateway, type Query } from './gateway.ts';

export interface TailOptions {
  url?: string;
  key?: string;
  site?: string;
  type?: string;
  actor?: string;
  from?: string;
  to?: string;
  after?: number;
  lines: number;
  json?: boolean;
  follow: boolean;
}

const RECONNECT_MS = 1000;
const EventPage = z.object({ _embedded: z.object({ events: z.array(TrailEntry) }).optional(), page: z.object({}) });

const notLobbypass = (): StartupError => new StartupError('The answer is not one of Lobbypass. Check --url.');

export async function tail(loadConfig: () => Config, options: TailOptions): Promise<void> {
  const { site, type, actor, from, to, lines, follow } = options;
  const filter = { site, type, actor, from, to };
  const gateway = findGateway(loadConfig, options);
  const format = options.json ? jsonLine : readableLine;

  // The reader has gone, as with `| head`.
  process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => process.exit(code === 'EPIPE' ? 0 : 1));
  async function show(entry: TrailEntry): Promise<void> {
    if (!process.stdout.write(`${format(entry)}\n`)) await once(process.stdout, 'drain');
  }

  const start = options.after ?? (from === undefined ? undefined : 0);
  const wanted = start === undefined ? lines : 0;
  const latest = await lastEntries(gateway, filter, Math.max(wanted, 1));
  const newest = latest.at(-1)?.sequence ?? 0;
  if (wanted > 0) for (const entry of latest) await show(entry);

  const after = start ?? newest;
  if (!follow && after >= newest) return;
  for await (const entry of watch(gateway, filter, after, follow)) {
    await show(entry);
    if (!follow && entry.sequence >= newest) return;
  }
}

async function lastEntries(gateway: Gateway, filter: Query, size: number): Promise<TrailEntry[]> {
  const response = await gateway.get('events', { ...filter, size, sort: 'sequence,desc' }, 'application/json');
  const page = EventPage.safeParse(await response.json().catch(() => undefined)).data;
  if (!page) throw notLobbypass();
  return page._embedded?.events.toReversed() ?? [];
}

/** Every entry after `after`. With `reconnect`, a broken stream is taken up where it ended. */
async function* watch(gateway: Gateway, filter: Query, after: number, reconnect: boolean): AsyncGenerator<TrailEntry> {
  let isLost = false;
  for (;;) {
    try {
      const { body, headers } = await gateway.get('events/stream', { ...filter, after }, 'text/event-stream');
      if (!body || !headers.get('content-type')?.startsWith('text/event-stream')) throw notLobbypass();
      if (isLost) console.error('Connected again.');
      isLost = false;

      const messages = body.pipeThrough(new TextDecoderStream()).pipeThrough(new EventSourceParserStream());
      for await (const { event = 'message', data } of messages) {
        if (event !== 'message' || data === '') continue;
        const entry = TrailEntry.parse(JSON.parse(data));
        after = entry.sequence;
        yield entry;
      }
    } catch (error) {
      if (error instanceof SyntaxError || error instanceof z.ZodError) throw notLobbypass();
      if (error instanceof StartupError && !(reconnect && error instanceof Unavailable)) throw error;
    }
    if (!reconnect) throw new StartupError(`The connection was lost. Go on with --after ${after}.`);
    if (!isLost) console.error('The connection was lost. Trying again.');
    isLost = true;
    await pause(RECONNECT_MS);
  }
}
