import { storage } from '@lobbypass/audit';
import { connectDatabase, loadConfig } from '@lobbypass/runtime';
import { startLink } from '@lobbypass/simulators';
import { EventSourceParserStream } from 'eventsource-parser/stream';
import { expect, onTestFinished, test } from 'vitest';
import { basic } from '../support/client.ts';
import { manage } from '../support/processes.ts';
import { LOBBYPASS, lobbypass } from '../support/product.ts';
import { inBothModes, openHotel, refusal } from '../support/system.ts';

const PASSWORD = 'the admin password';

const eventsOf = (api, query = '') => api.list(`/api/events?size=1000&${query}`);
const sequencesOf = (events) => events.map(({ sequence }) => sequence);
const untilEvents = (api, type: string, count: number) =>
  expect.poll(() => eventsOf(api, `type=${type}`), { message: type }).toHaveLength(count);
const issue = (api, fields = {}) => api.create('/api/vouchers', { profile: '1hour', ...fields });
const keyOf = (api) => api.headers.authorization.replace('Bearer ', '');
const jsonLines = (text: string) => (text.match(/^\{.*\}$/gm) ?? []).map((line) => JSON.parse(line));

/** The first `count` messages of a stream, after which it hangs up. */
async function readStream(api, query: string, count: number, lastId: number | string) {
  const headers = { ...api.headers, 'last-event-id': String(lastId) };
  const { body } = await fetch(`${api.base}/api/events/stream?${query}`, { headers });
  const messages = [];
  for await (const message of body.pipeThrough(new TextDecoderStream()).pipeThrough(new EventSourceParserStream())) {
    if (messages.push(message) === count) break;
  }
  return messages;
}

function suite(product) {
  const admin = () => product.api.withHeaders(basic('admin', PASSWORD));

  test('all that happens at a hotel is on the trail, with who, where and when, and no secret or note', async () => {
    const began = Date.now();
    const { api, as, site, saved, printer } = await openHotel(admin(), { routerFields: { passwordLength: 12 } });
    const desk = await as('DESK');
    const voucher = await issue(desk, { username: 'Room1', note: 'Mrs Zyzzyva', print: true });
    await desk.post(`/api/vouchers/${voucher.id}/extend`, { profile: '1day' });
    await desk.post(`/api/vouchers/${voucher.id}/disconnect`);
    const next = await issue(desk, { username: 'Room1' });
    printer.configure({ paper: 'out' });
    await desk.post(`/api/vouchers/${next.id}/reprint`);
    await desk.post(`/api/vouchers/${next.id}/revoke`);
    await desk.post('/api/vouchers', { profile: 'no such plan' });
    await desk.create('/api/batches', { profile: '1hour', count: 2 });
    await issue(desk, { validUntil: new Date(Date.now() + 4000).toISOString() });
    await api.post(`/api/run?command=${encodeURIComponent('/user-manager/user/add|=name=x|=password=run-secret')}`);
    await api.patch(`/api/routers/${saved.router.id}`, { apiPassword: 'router-secret', ssid: 'Sea View' });
    await untilEvents(api, 'voucher.issued', 5);
    const [log] = await api.list('/api/userLogs');
    await api.patch(`/api/userLogs/${log.id}`, { profile: 'Complimentary' });
    await api.create('/api/accounts', { name: 'ann', password: 'her password', role: 'DESK', sites: [site.id] });
    await product.api.post('/api/session', { name: 'ann', password: 'not her password' });
    await product.api.post('/api/session', { name: 'ann', password: 'her password' });

    const [byAdmin, byDesk] = [`key:${site.name} ADMIN 1`, `key:${site.name} DESK 2`];
    const expected = [
      ...['issued', 'extended', 'disconnected', 'replaced', 'revoked', 'refused'].map(
        (to) => `voucher.${to} ${byDesk}`,
      ),
      ...['print.printed', 'print.failed', 'batch.started', 'batch.finished'].map((type) => `${type} ${byDesk}`),
      ...['router.created', 'router.updated', 'command.run', 'userLog.updated'].map((type) => `${type} ${byAdmin}`),
      ...[`account.created ${byAdmin}`, 'signin.succeeded ann', 'signin.refused anonymous', 'voucher.expired system'],
    ];
    await expect
      .poll(async () => {
        const seen = (await eventsOf(api)).map(({ type, actor }) => `${type} ${actor}`);
        return expected.filter((one) => !seen.includes(one));
      })
      .toEqual([]);

    const events = await eventsOf(api);
    for (const event of events) {
      expect(event).toMatchObject({ site: site.id, address: event.actor === 'system' ? null : '127.0.0.1' });
      expect(Date.parse(event.time)).toSatisfy((time: number) => time >= began && time <= Date.now());
    }
    expect(events.find(({ type }) => type === 'router.updated').data.fields).toContain('ssid');
    const trail = JSON.stringify(await eventsOf(admin()));
    expect(trail).not.toContain(voucher.password);
    expect(trail).not.toMatch(
      /Zyzzyva|run-secret|router-secret|her password|admin password|Sea View|Complimentary|lp_/,
    );
  });

  test("filters and the report keep to the caller's hotel, and a spreadsheet gets no formula", async () => {
    const timeZone = 'Pacific/Kiritimati';
    const [ours, theirs] = [await openHotel(admin(), { siteFields: { timeZone } }), await openHotel(admin())];
    const auditor = await ours.as('AUDITOR');
    await Promise.all([issue(ours.api), issue(theirs.api)]);
    await ours.api.create('/api/userLogs', { username: '=1+1', profile: '@cmd', created: '2026-03-01T10:00Z' });
    await Promise.all([ours, theirs].map(({ api }) => untilEvents(api, 'voucher.issued', 1)));

    const [event, ...others] = await eventsOf(auditor, 'type=voucher');
    const justAfter = new Date(Date.parse(event.time) + 1).toISOString();
    expect(others).toEqual([]);
    expect(await eventsOf(auditor, `site=${theirs.site.id}`)).toEqual([]);
    expect((await theirs.api.get(`/api/events/${event.sequence}`)).status).toBe(404);
    expect(await eventsOf(admin(), `type=voucher&actor=${event.actor}&from=${event.time}&to=${justAfter}`)).toEqual([
      event,
    ]);
    expect(await eventsOf(auditor, `type=voucher&from=${justAfter}`)).toEqual([]);

    const today = new Date(event.time).toLocaleDateString('sv', { timeZone });
    const row = { day: today, site: ours.site.id, siteName: ours.site.name, profile: '1hour', actor: event.actor };
    expect((await auditor.get(`/api/reports/vouchers?start=${today}`)).body.rows).toEqual([{ ...row, count: 1 }]);
    expect((await auditor.get('/api/reports/vouchers.csv?start=2026-03-01&end=2026-03-03')).text).toBe(
      `\uFEFFday,site,siteName,profile,actor,count\r\n2026-03-02,${row.site},${row.siteName},'@cmd,,1\r\n`,
    );
    const logs = (await auditor.get('/api/userLogs.csv')).text.trim().split('\r\n');
    expect(logs).toEqual([expect.stringMatching(/^id,created/), expect.stringContaining(",'=1+1,"), expect.anything()]);
  });

  test('a watcher that moves between gateways misses nothing and gets nothing twice', async () => {
    const { api } = await openHotel(admin());
    const issuing = Promise.all(Array.from({ length: 12 }, (_, turn) => issue(api.at(product.urls.at(-turn % 2)))));

    const seen = [];
    for (const turn of [0, -1, 0, -1]) {
      seen.push(...(await readStream(api.at(product.urls.at(turn)), 'type=voucher', 3, seen.at(-1)?.id ?? 0)));
    }

    await issuing;
    const recorded = sequencesOf(await eventsOf(api, 'type=voucher'));
    expect(seen.map(({ id }) => Number(id))).toEqual(recorded);
    expect(seen.map(({ data }) => JSON.parse(data).sequence)).toEqual(recorded);
  });

  test('with devices.poll, operators learn of a dead router and low paper before any guest does', async () => {
    const { api, router, printer } = await openHotel(admin());
    const states = async () =>
      Object.fromEntries((await api.get('/api/devices')).body.map(({ kind, state, code }) => [kind, code ?? state]));
    await expect.poll(states).toEqual({ router: 'UP', printer: 'UP' });

    await router.stop();
    printer.configure({ paper: 'low' });
    await expect.poll(states).toEqual({ router: 'router-unreachable', printer: 'paper-low' });
    await router.start();

    await untilEvents(api, 'device', 3);
    const events = (await eventsOf(api, 'type=device')).map(({ type, actor, data }) => `${actor} ${data.name} ${type}`);
    expect(events.sort()).toEqual(['system Desk device.warning', 'system Lobby device.down', 'system Lobby device.up']);
  });

  test('audit tail shows the last events, then follows across a broken connection with no gap', async () => {
    const { api, site } = await openHotel(admin());
    for (const username of ['one', 'two']) await issue(api, { username });
    await untilEvents(api, 'voucher', 2);
    const { port } = product.replicasOf('gateway')[0];
    const once = (...args) =>
      lobbypass(product, ['audit', 'tail', '--no-follow', '--type=voucher', ...args], { SERVER_PORT: String(port) });

    const [last, all, stranger] = await Promise.all([
      once(`--site=${site.id}`, '--lines=1'),
      once(`--key=${keyOf(api)}`, '--after=0', '--json'),
      once(`--url=${api.base}`),
    ]);
    expect(last.stdout).toMatch(/^ *\d+ {2}\S+Z {2}voucher\.issued .*ADMIN 1".* username=two .*\n$/);
    expect(jsonLines(all.stdout).map(({ data }) => data.username)).toEqual(['one', 'two']);
    expect(stranger).toEqual(refusal('answered 40[13].*LOBBYPASS_KEY'));

    const link = await startLink({ target: port });
    const args = [LOBBYPASS, 'audit', 'tail', '--json', '--type=voucher', `--url=http://127.0.0.1:${link.port}`];
    const tail = manage(process.execPath, args, { env: { LOBBYPASS_KEY: keyOf(api) }, isReady: () => tail.output });
    onTestFinished(() => Promise.all([tail.kill(), link.close()]));
    const shown = () => jsonLines(tail.output).map(({ data }) => data.username);
    await tail.start();
    await issue(api, { username: 'three' });
    await expect.poll(shown).toContain('three');
    await link.stop();
    await issue(api, { username: 'four' });
    await untilEvents(api, 'voucher', 4);
    await link.start();
    await expect.poll(shown).toEqual(['one', 'two', 'three', 'four']);
  });

  test('audit verify passes the running trail, and tells a wrong key from a changed entry', async () => {
    await admin().create('/api/sites', { name: 'Verified' });
    await expect.poll(async () => (await eventsOf(admin())).length).toBeGreaterThan(0);
    const { sequence, hash } = (await admin().get('/api/events/head')).body;
    const verify = (head: string, env = {}) => lobbypass(product, ['audit', 'verify', '--head', head], env);

    const [intact, cutOff, wrongKey] = await Promise.all([
      verify(`${sequence}:${hash}`),
      verify(`999999:${hash}`),
      verify(`${sequence}:${hash}`, { SECRET_KEY: 'another key' }),
    ]);
    expect(intact).toMatchObject({ code: 0, stdout: expect.stringMatching(/is intact.*\nHead: \d+:[\da-f]{64}\n$/) });
    expect(cutOff).toMatchObject({ code: 2, stdout: expect.stringContaining('to 999999 are cut off') });
    expect(wrongKey).toEqual(refusal('another secret.key'));

    const db = await connectDatabase(loadConfig(product.folder, product.settings), storage);
    onTestFinished(() => db.close());
    await db.table('events').where({ sequence }).update({ actor: 'somebody else' });
    expect(await verify(`${sequence}:${hash}`)).toMatchObject({
      code: 2,
      stdout: expect.stringContaining(`Entry ${sequence} was changed`),
    });
  });
}

inBothModes('the audit trail', suite, { replicas: 2, env: { CONFIG_PASSWORD: PASSWORD, DEVICES_POLL: '1s' } });
