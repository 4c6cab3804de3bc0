import { printJobs } from '@lobbypass/contracts';
import { connectDatabase } from '@lobbypass/runtime';
import { expect, onTestFinished, test } from 'vitest';
import { callAs, onEachDatabase } from '../../../../test/support/services.ts';
import { openDesk, printerAt, simulatedPrinter } from '../printing.fixture.ts';
import { storage } from './storage.ts';

const paging = { page: 0, size: 100, sort: [] };
const typesOf = (events) => events.map(({ type }) => type).filter((type) => type.startsWith('print.'));

async function tablesOf(desk) {
  const db = await connectDatabase(desk.host.config, storage);
  onTestFinished(() => db.close());
  return db;
}

/** A job as a killed process leaves it. */
const leftBehind = (reference: string, more) => ({
  reference,
  created: Date.now(),
  state: 'QUEUED',
  printer: 1,
  printer_name: 'Desk',
  ticket_name: 'Guest',
  actor: 'tester',
  site: 1,
  attempt: 'dead',
  overdue: Date.now() + 60_000,
  ...more,
});

onEachDatabase('Print jobs', (database) => {
  test('a ticket prints, is on record with its event, and leaves no code behind', async () => {
    const device = await simulatedPrinter();
    const desk = await openDesk(printerAt(device.port), database());

    const job = await desk.print();

    expect(job).toMatchObject({ state: 'PRINTED', problem: null, printerName: 'Desk', voucher: 7, actor: 'tester' });
    expect(device.tickets).toMatchObject([{ text: 'User: ann42\nPass: k7m3xw', cut: true }]);
    expect(await desk.ask(printJobs.get, { id: job.id })).toEqual(job);
    await expect.poll(() => desk.events).toMatchObject([{ type: 'print.printed', site: 1, data: { job: job.id } }]);
    const db = await tablesOf(desk);
    expect(JSON.stringify([await db.table('jobs'), desk.events, desk.logs])).not.toMatch(/ann42|k7m3xw/);
    expect(await db.table('leases')).toEqual([]);
    const metrics = await desk.host.metrics.registry.metrics();
    expect(metrics).toContain('lobbypass_print_jobs_total{state="PRINTED"} 1');
    expect(metrics).toContain('lobbypass_device_duration_seconds_count{kind="printer",outcome="ok"} 1');
  });

  test('repeats of one reference, at once or later, share one job and one ticket', async () => {
    const device = await simulatedPrinter();
    const desk = await openDesk(printerAt(device.port), database());

    const jobs = await Promise.all(Array.from({ length: 8 }, () => desk.print({ reference: 'once' })));
    await device.stop();
    jobs.push(await desk.print({ reference: 'once' }));

    expect(new Set(jobs.map(({ id, state }) => `${id} ${state}`))).toEqual(new Set([`${jobs[0].id} PRINTED`]));
    expect(device.tickets).toHaveLength(1);
  });

  test('a repeat prints a job that failed, and never one that may have printed', async () => {
    const device = await simulatedPrinter({ paper: 'out' });
    const desk = await openDesk(printerAt(device.port), database());

    const failed = await desk.print({ reference: 'a' });
    device.configure({ paper: 'ok' });
    expect(await desk.print({ reference: 'a' })).toMatchObject({ id: failed.id, state: 'PRINTED', problem: null });

    device.configure({ cutAfterBytes: 30 });
    const cut = await desk.print({ reference: 'b' });
    device.configure({ cutAfterBytes: Infinity });
    const connections = device.connectionsSeen;

    expect(cut).toMatchObject({ state: 'UNKNOWN', problem: { code: 'print-unconfirmed' } });
    expect(await desk.print({ reference: 'b' })).toEqual(cut);
    expect(device.connectionsSeen).toBe(connections);
    await expect.poll(() => typesOf(desk.events)).toEqual(['print.failed', 'print.printed', 'print.unknown']);
  });

  test('jobs that a dead process left are settled, and never printed', async () => {
    const device = await simulatedPrinter();
    const desk = await openDesk(printerAt(device.port), database());
    const db = await tablesOf(desk);

    await db.table('jobs').insert(leftBehind('unsent', { overdue: 1 }));
    await db.table('jobs').insert(leftBehind('marked', { overdue: 1, sending: 1 }));
    await db.table('jobs').insert(leftBehind('alive', {}));

    await expect.poll(() => typesOf(desk.events).toSorted()).toEqual(['print.failed', 'print.unknown']);
    const { items } = await desk.ask(printJobs.list, { paging, filter: {} });
    expect(items.map(({ state }) => state)).toEqual(['FAILED', 'UNKNOWN', 'QUEUED']);
    expect(device.connectionsSeen).toBe(0);
  });

  test('a repeat straight after a crash prints only what was never marked', async () => {
    const device = await simulatedPrinter();
    const desk = await openDesk(printerAt(device.port), database());
    const db = await tablesOf(desk);
    await db.table('jobs').insert(leftBehind('unsent', {}));
    await db.table('jobs').insert(leftBehind('marked', { sending: 1 }));

    expect(await desk.print({ reference: 'unsent' })).toMatchObject({ state: 'PRINTED' });
    expect(await desk.print({ reference: 'marked' })).toMatchObject({ state: 'UNKNOWN' });
    expect(device.tickets).toHaveLength(1);
  });

  test("another site's jobs and printers do not exist for a caller", async () => {
    const device = await simulatedPrinter();
    const desk = await openDesk(printerAt(device.port), database());
    const { id } = await desk.print();
    const stranger = callAs({ sites: [2] });
    const total = async (filter, call?) => (await desk.ask(printJobs.list, { paging, filter }, call)).total;

    await expect(desk.ask(printJobs.get, { id }, stranger)).rejects.toMatchObject({ code: 'not-found' });
    expect([await total({}, stranger), await total({ site: 1 }, stranger)]).toEqual([0, 0]);
    expect([await total({ voucher: 7, printer: 1, state: 'PRINTED' }), await total({ voucher: 8 })]).toEqual([1, 0]);
  });
});
