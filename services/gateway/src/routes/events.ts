import { EventFilter, getTrailHead, integer, maybe, parseInput, TrailHead } from '@lobbypass/contracts';
import { z } from 'zod';
import type { Doorkeeper } from '../access/doorkeeper.ts';
import { AUDITOR, chainWide } from '../access/rules.ts';
import { EventStream } from '../events/event-stream.ts';
import type { Watchers } from '../events/watchers.ts';
import { route, type Route } from '../http/route.ts';

const Sequence = maybe(integer(0, Number.MAX_SAFE_INTEGER));
const ResumeHeader = z.object({ 'last-event-id': Sequence });

export const eventRoutes = (watchers: Watchers, doorkeeper: Doorkeeper): Route[] => [
  route({
    method: 'GET',
    path: '/api/events/head',
    summary: 'Read the sequence and hash of the newest event',
    access: chainWide(AUDITOR),
    answers: { schema: TrailHead },
    handle: async ({ ask }) => ({ body: await ask(getTrailHead, {}) }),
  }),
  route({
    method: 'GET',
    path: '/api/events/stream',
    summary: 'Watch events as they happen',
    access: AUDITOR,
    query: EventFilter.extend({
      after: Sequence.describe('The sequence to go on from, unless Last-Event-ID gives one. Default: the newest'),
    }),
    answers: { type: 'text/event-stream' },
    async handle(exchange) {
      const { after, ...filter } = exchange.query;
      // A browser reconnects to the same URL, so the header is the newer of the two.
      const resumeAt = parseInput(ResumeHeader, exchange.request.headers)['last-event-id'] ?? after ?? null;
      const stream = new EventStream(exchange, doorkeeper, filter, resumeAt);
      watchers.add(stream);
      await stream.run().finally(() => watchers.remove(stream));
      return {};
    },
  }),
];
