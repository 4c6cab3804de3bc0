import { join } from 'node:path';
import Database from 'libsql';
import { until } from '../test/support/processes.ts';
import { addHotel, getJson, medians, print, startProduct } from './rig.ts';

const PER_DAY = 2000;
const SEARCH = '/api/userLogs/search/findByCreatedGreaterThanEqualAndCreatedLessThan';

/** Repeats a table's last row `count` times, with some columns computed from the number `n`. */
function multiply(db, table, count, computed) {
  const columns = db
    .prepare(`pragma table_info(${table})`)
    .all()
    .filter(({ pk }) => !pk)
    .map(({ name }) => name);
  db.exec(`
    with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < ${count})
    insert into ${table} (${columns.map((name) => `"${name}"`)})
    select ${columns.map((name) => computed[name] ?? `sample."${name}"`)}
    from numbers, (select * from ${table} order by rowid desc limit 1) as sample`);
}

/** A voucher, a print job, a user log and an event for each, written with SQL: issuing a million would take hours. */
function storeHistory(folder, count) {
  const created = `${Date.now()} - (${count} - n + 1) * ${86_400_000 / PER_DAY}`;
  const random = (bytes) => `lower(hex(randomblob(${bytes})))`;
  const fill = {
    usermanager: (db) =>
      multiply(db, 'usermanager_vouchers', count, { created, username: random(4), reference: random(18) }),
    printing: (db) => multiply(db, 'printing_jobs', count, { created, reference: random(18), voucher: 'n' }),
    audit(db) {
      multiply(db, 'audit_user_logs', count, { created, username: random(4), voucher: 'n' });
      multiply(db, 'audit_events', count, { time: created, event_id: random(18) });
      db.exec('update audit_head set sequence = (select max(sequence) from audit_events)');
    },
  };
  for (const [service, write] of Object.entries(fill)) {
    const db = new Database(join(folder, 'data', `${service}.db`));
    db.exec('pragma cache_size = -500000');
    write(db);
    db.exec('pragma wal_checkpoint(truncate)');
    db.close();
  }
}

export async function history({ devices, report, own }) {
  const rivals = [];
  for (const count of [1_000_000, 100_000]) {
    const product = own(await startProduct());
    const hotel = await addHotel(product, devices);
    await print(product, hotel);
    await until('the first log', async () => (await product.api.list('/api/userLogs')).length > 0);
    await product.processes[0].stop();
    storeHistory(product.folder, count);
    await product.start();
    rivals.push({ product, hotel });
  }

  const day = (ago) => new Date(Date.now() - ago * 86_400_000).toISOString().slice(0, 10);
  async function search({ urls }) {
    const { page } = await getJson(`${urls[0]}${SEARCH}?start=${day(10)}&end=${day(9)}`);
    if (Math.abs(page.totalElements - PER_DAY) > PER_DAY / 10) throw new Error(`A day has ${page.totalElements} logs`);
  }
  const turns = { rounds: 60, warmUp: 10 };
  const searches = await medians(
    rivals.map(
      ({ product }) =>
        () =>
          search(product),
    ),
    turns,
  );
  const prints = await medians(
    rivals.map(
      ({ product, hotel }) =>
        () =>
          print(product, hotel),
    ),
    turns,
  );
  report.ratio("A day's log search, 1,000,000 vouchers against 100,000", searches, 'ms', { atMost: 2 });
  report.ratio('One print, 1,000,000 vouchers against 100,000', prints, 'ms', { atMost: 2 });
}
