import { expect, test } from 'vitest';
import { callAs, onEachDatabase, runForTest } from '../../../../test/support/services.ts';
import { openDatabase, pause } from '../index.ts';
import { DeviceStates } from './states.ts';

const lobby = { id: 1, name: 'Lobby', site: { id: 1 } };
const UP = { state: 'UP' };
const DOWN = { state: 'DOWN', code: 'router-unreachable', message: 'Dead.' };

onEachDatabase('device states', (database) => {
  async function twoReplicas() {
    let db;
    const start = async (host) =>
      void (db = await openDatabase(host, { service: 'usermanager', entities: [], migrations: [] }));
    const { host } = await runForTest([{ name: 'usermanager', start }], database());
    const replicas = [1, 2].map(() => host.own(new DeviceStates(db, 'router', host.log)));
    const announced = () => db.table('outbox').orderBy('id').pluck('type');
    return { db, replicas, announced };
  }

  test('each change is announced once and in order, whichever replicas see it', async () => {
    const { replicas, announced } = await twoReplicas();

    for (const sighting of [UP, UP, DOWN, DOWN, UP]) {
      await Promise.all(replicas.map((replica) => replica.record(callAs(), lobby, sighting)));
    }
    for (const sighting of [DOWN, UP, DOWN]) replicas[0].report(callAs(), lobby, sighting);
    await replicas[0].close();

    expect(await announced()).toEqual(['device.down', 'device.up', 'device.down', 'device.up', 'device.down']);
  });

  test("a sighting that waited does not overrule another replica's later one", async () => {
    const { replicas, announced } = await twoReplicas();
    const [first, second] = replicas;
    await first.record(callAs(), lobby, UP);

    first.report(callAs(), lobby, UP);
    await pause(5);
    await second.record(callAs(), lobby, DOWN);
    await first.close();

    expect(await first.list()).toMatchObject([DOWN]);
    expect(await announced()).toEqual(['device.down']);
  });

  test('an unchanged state moves `checked` on and keeps `since`', async () => {
    const { db, replicas } = await twoReplicas();
    await replicas[0].record(callAs(), lobby, UP);
    await db.table('device_states').update({ since: 0, checked: 0 });
    const before = new Date().toISOString();

    replicas[0].report(callAs(), lobby, UP);

    await expect.poll(async () => (await replicas[0].list())[0].checked >= before).toBe(true);
    expect(await replicas[0].list()).toMatchObject([{ since: new Date(0).toISOString() }]);
  });

  test('lasting trouble shows its latest reason, and is not announced again', async () => {
    const { db, replicas, announced } = await twoReplicas();
    await replicas[0].record(callAs(), lobby, DOWN);
    await db.table('device_states').update({ checked: 0 });

    await replicas[0].record(callAs(), lobby, { ...DOWN, message: 'Silent.' });

    expect(await replicas[0].list()).toMatchObject([{ state: 'DOWN', message: 'Silent.' }]);
    expect(await announced()).toEqual(['device.down']);
  });
});
