import type { Page, TrailEntry } from '@lobbypass/contracts';
import { createParser } from 'eventsource-parser';
import { readPage } from '../../api/collections.ts';
import { hasCode, request, url, type Parameters } from '../../api/http.ts';
import { isSignedOut, refresh } from '../../api/query-client.ts';

export const EVENTS_PER_PAGE = 50;

export interface Trail extends Page<TrailEntry> {
  link: 'connecting' | 'live' | 'reconnecting';
  /** Whether `items` has been read at all. */
  loaded: boolean;
  error: Error | null;
}

export const NO_TRAIL: Trail = { items: [], total: 0, link: 'connecting', loaded: false, error: null };

/** Three missed heartbeats: the link has died without a word, as it does when a laptop sleeps. */
const SILENCE_MS = 35_000;
const RETRY_MS = { first: 500, longest: 5000 };

/** Reads one connection to its end. Not `EventSource`, which sends no header of ours and gives up after a 503. */
async function listen(path: string, stop: AbortSignal, onEntries: (entries: TrailEntry[]) => void): Promise<void> {
  const connection = new AbortController();
  const hangUp = (): void => connection.abort();
  stop.addEventListener('abort', hangUp);
  let silence = setTimeout(hangUp, SILENCE_MS);
  try {
    const { body } = await request('GET', path, { signal: connection.signal });
    const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
    const entries: TrailEntry[] = [];
    const parser = createParser({ onEvent: ({ data }) => entries.push(JSON.parse(data) as TrailEntry) });
    for (;;) {
      const chunk = await reader?.read().catch(() => undefined);
      if (!chunk || chunk.done) return;
      clearTimeout(silence);
      silence = setTimeout(hangUp, SILENCE_MS);
      parser.feed(chunk.value);
      onEntries(entries.splice(0));
    }
  } finally {
    clearTimeout(silence);
    stop.removeEventListener('abort', hangUp);
    hangUp();
  }
}

/**
 * Reports the newest page of the trail, newest first, whenever it changes. Every connection asks for what came after
 * the newest entry held, so there is no gap wherever the last one broke, and the stream's own bookmarks are not needed.
 */
export async function followTrail(
  filter: Parameters,
  stop: AbortSignal,
  report: (trail: Trail) => void,
): Promise<void> {
  let trail = NO_TRAIL;
  let retryMs = RETRY_MS.first;
  function update(change: Partial<Trail>): void {
    trail = { ...trail, ...change };
    if (!stop.aborted) report(trail);
  }

  while (!stop.aborted) {
    try {
      if (!trail.loaded)
        update({
          ...(await readPage('events', { ...filter, size: EVENTS_PER_PAGE, sort: 'sequence,desc' })),
          loaded: true,
          error: null,
        });
      if (stop.aborted) return;
      await listen(url('/api/events/stream', { ...filter, after: trail.items[0]?.sequence ?? 0 }), stop, (entries) => {
        retryMs = RETRY_MS.first;
        const items = [...entries.toReversed(), ...trail.items].slice(0, EVENTS_PER_PAGE);
        update({ items, total: trail.total + entries.length, link: 'live', error: null });
      });
      update({ link: 'reconnecting' });
    } catch (error) {
      if (isSignedOut(error) || hasCode(error, 'forbidden')) void refresh('session');
      update({ link: 'reconnecting', error: error as Error });
    }
    await new Promise((resolve) => setTimeout(resolve, retryMs));
    retryMs = Math.min(retryMs * 2, RETRY_MS.longest);
  }
}
