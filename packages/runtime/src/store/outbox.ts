import type { Transport } from '../bus/transport.ts';
import type { Log } from '../log.ts';
import { startLoop, type Closable } from '../loop.ts';
import type { Metrics } from '../metrics.ts';
import type { Database, OutboxRow, Rows } from './database.ts';
import { settleFact, swapFact } from './facts.ts';

const POLL_MS = 1000;
/**
 * A commit wakes the relay this much later: its request goes on first, and events that come meanwhile share a batch.
 * A batch costs about as much as a ticket, so the wait grows for as long as commits keep coming.
 */
const GATHER_MS = { least: 15, most: 250, growth: 1.25 };
const CARRIER_CHECK_MS = 5000;
const BATCH_ROWS = 500;

/**
 * Publishes what transactions announced. It takes no lock: relays of two replicas may publish the same row, which
 * JetStream and the consumer both ignore by its id. It asks for unpublished rows, not for ids above the last,
 * because a slow transaction can commit a lower id later.
 */
export function relayOutbox(db: Database, transport: Transport, log: Log, metrics: Metrics): Closable {
  const outbox = (): Rows<OutboxRow> => db.table<OutboxRow>('outbox');
  let carrier: { id: string | undefined; checked: number } | undefined;

  /** A stream made anew has lost whatever audit had not yet taken, so all that we still hold goes out again. */
  async function replayIfCarrierIsNew(id: string): Promise<void> {
    const known = await settleFact(db, 'carrier', id);
    if (known === id) return;
    await db.transaction(async (tx) => {
      if (!(await swapFact(tx, 'carrier', known, id))) return;
      const events = await tx.table<OutboxRow>('outbox').whereNotNull('published').update({ published: null });
      log.warn({ events }, 'The event stream is new; publishing recent events again');
    });
  }

  async function relay(): Promise<boolean> {
    if (!carrier || Date.now() - carrier.checked > CARRIER_CHECK_MS) {
      const id = await transport.carrierId();
      if (id !== undefined) await replayIfCarrierIsNew(id);
      carrier = { id, checked: Date.now() };
    }
    const rows = await outbox().whereNull('published').orderBy('id').limit(BATCH_ROWS);
    if (rows.length === 0) return false;

    await transport.publish(
      rows.map(({ event_id: id, type, body }) => ({ id, subject: `evt.${db.service}.${type}`, body })),
    );
    const published = outbox().whereIn(
      'id',
      rows.map(({ id }) => id),
    );
    await (carrier.id === undefined ? published.delete() : published.update({ published: Date.now() }));
    return rows.length === BATCH_ROWS;
  }

  metrics.gauge('outbox_oldest_age_seconds', 'Age of the oldest event not yet published', ['service'], async () => {
    const oldest = await outbox().whereNull('published').orderBy('id').first('created');
    return [[{ service: db.service }, oldest ? (Date.now() - oldest.created) / 1000 : 0]];
  });

  const loop = startLoop({ name: 'relay outbox', log, everyMs: POLL_MS, run: relay });
  let gathering: NodeJS.Timeout | undefined;
  let gatherMs = GATHER_MS.least;
  let wokenAt = -Infinity;
  db.onAnnounced = () => {
    if (gathering) return;
    const isBusy = performance.now() - wokenAt < GATHER_MS.most;
    gatherMs = isBusy ? Math.min(gatherMs * GATHER_MS.growth, GATHER_MS.most) : GATHER_MS.least;
    gathering = setTimeout(() => {
      gathering = undefined;
      wokenAt = performance.now();
      loop.wake();
    }, gatherMs).unref();
  };
  return {
    async close() {
      await loop.close();
      // A last try. What it leaves is safe in the table.
      await relay().catch(() => {});
    },
  };
}
