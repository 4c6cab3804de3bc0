import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  listDevices,
  listRouterStates,
  readEvents,
  readUserLogs,
  Refusal,
  runCommand,
  SIGNALS,
} from '@lobbypass/contracts';
import { handle } from '@lobbypass/runtime';
import { fastify } from 'fastify';
import { describe, expect, onTestFinished, test } from 'vitest';
import { client } from '../../../test/support/client.ts';
import { tempFolder } from '../../../test/support/processes.ts';
import { runForTest } from '../../../test/support/services.ts';
import { guardRoutes } from './access/admit.ts';
import { MAX_WATCHERS_PER_CALLER } from './events/watchers.ts';
import { createGateway } from './index.ts';
import { rawRequest, watch } from './raw-client.fixture.ts';

// The gateway on a real port and bus. The other services are scripted here, to fail at a chosen moment.

const NOW = '2026-12-31T10:00:00.000Z';
const outage = () => new Refusal('service-unavailable', 'The database is not answering.');

async function startGateway(scripts = {}, options = {}) {
  const services = Object.entries(scripts).map(([name, handlers]) => ({
    name,
    start: async (host) => void host.own(await host.bus.serve(name, handlers)),
  }));
  const running = await runForTest([...services, createGateway(options)]);
  onTestFinished(() => expect(running.logs.filter(({ level }) => level === 'error')).toEqual([]));
  return { ...running, api: client(running.url) };
}

const metric = (host, name) => host.metrics.registry.getSingleMetricAsString(`lobbypass_${name}`);

test('a route without an access rule cannot be registered', () => {
  const app = fastify();
  guardRoutes(app, {}, undefined);
  expect(() => app.get('/api/new', () => 'open')).toThrow('GET /api/new declares no access rule');
});

test('one id follows a request to the service, the reply and the log, which never holds the query', async () => {
  let seen;
  const run = handle(runCommand, (_, call) => ((seen = call), { rows: [], cutShort: null }));
  const { api, logs, host } = await startGateway({ usermanager: [run] });

  const answer = await api.get('/api/run?command=/user/add|=password=hunter2', { 'x-request-id': 'pms-17' });

  expect(answer.headers.get('x-request-id')).toBe('pms-17');
  expect(seen).toMatchObject({ requestId: 'pms-17', caller: { id: 'network:127.0.0.1', actor: 'anonymous' } });
  expect(logs).toContainEqual(expect.objectContaining({ requestId: 'pms-17', route: '/api/run', status: 200 }));
  expect(JSON.stringify(logs)).not.toContain('hunter2');
  expect(await metric(host, 'http_request_duration_seconds')).toContain('method="GET",route="/api/run",status="200"');
  expect((await api.get('/api', { 'x-request-id': 'a b"' })).headers.get('x-request-id')).toMatch(/^[\da-f-]{36}$/);
});

test('a service that is down gives 503 with Retry-After, and ok:false from the old commands', async () => {
  const { api } = await startGateway();
  const [list, print] = await Promise.all([api.get('/api/routers'), api.get('/api/print')]);

  expect(list).toMatchObject({ status: 503, body: { cause: null, code: 'service-unavailable' } });
  expect(list.headers.get('retry-after')).toBe('5');
  expect(print).toMatchObject({ status: 200, body: { ok: false, message: expect.stringContaining('usermanager') } });
});

test('devices are listed problems first, also while the printing service is down', async () => {
  const device = (kind, id) => ({ kind, id, name: `${kind} ${id}`, site: 1, siteName: 'Hotel' });
  const state = (id, state) => ({ id, state, code: null, message: null, since: NOW, checked: NOW });
  const { api } = await startGateway({
    settings: [handle(listDevices, () => [device('router', 1), device('router', 2), device('printer', 1)])],
    usermanager: [handle(listRouterStates, () => [state(1, 'UP'), state(2, 'DOWN'), state(3, 'DOWN')])],
  });

  expect((await api.get('/api/devices')).body).toMatchObject([
    { name: 'router 2', state: 'DOWN' },
    { name: 'printer 1', state: 'UNKNOWN', code: 'service-unavailable' },
    { name: 'router 1', state: 'UP' },
  ]);
});

describe('an export', () => {
  const blank = { profile: null, router: null, printer: null, ticket: null, actor: null, voucher: null };
  const logs = Array.from({ length: 2500 }, (_, at) => ({
    ...blank,
    id: at + 1,
    created: NOW,
    username: 'a',
    site: 1,
  }));
  const failingAfter = (last) => ({
    audit: [
      handle(readUserLogs, ({ after, limit }) => {
        if ((after?.id ?? 0) >= last) throw outage();
        return logs.slice(after?.id ?? 0).slice(0, limit);
      }),
    ],
  });

  test('holds every row of every page once', async () => {
    const { api } = await startGateway(failingAfter(Infinity));
    const lines = (await api.get('/api/userLogs.csv?separator=semicolon')).text.split('\r\n').slice(1, -1);
    expect(lines).toEqual(logs.map(({ id }) => `${id};${NOW};a;;;;;;;1`));
  });

  test('that fails at once is a refusal, not a file', async () => {
    const { api } = await startGateway(failingAfter(0));
    expect(await api.get('/api/userLogs.csv')).toMatchObject({ status: 503, body: { code: 'service-unavailable' } });
  });

  test('that fails halfway cannot pass for complete', async () => {
    const { url } = await startGateway(failingAfter(1000));
    const download = await watch(url, '/api/userLogs.csv');

    await expect.poll(() => download.ended).toBe(true);
    expect(download.response.complete).toBe(false);
    expect(download.text).toMatch(/\r\nINCOMPLETE: [^\n]*\n$/);
  });
});

describe('the event stream', () => {
  async function startTrail(data = {}) {
    const trail = { length: 0, down: false, reads: 0 };
    const entry = (sequence) => ({
      ...{ specversion: '1.0', id: String(sequence), source: '/lobbypass/settings', type: 'site.created', time: NOW },
      ...{ site: 1, actor: 'admin', address: null, requestid: 'r', data, sequence, hash: '' },
    });
    const read = handle(readEvents, ({ after, limit }) => {
      trail.reads++;
      if (trail.down) throw outage();
      const from = after ?? trail.length;
      const cursor = Math.min(trail.length, from + limit);
      const entries = Array.from({ length: cursor - from }, (_, at) => entry(from + at + 1));
      return { entries, cursor, more: cursor < trail.length };
    });
    return { trail, ...(await startGateway({ audit: [read] })) };
  }
  const sequences = (stream) => stream.events().map(({ sequence }) => sequence);

  test('starts at the head, or after the id given, with the header before the query', async () => {
    const { trail, url, host } = await startTrail();
    trail.length = 3;
    const live = await watch(url, '/api/events/stream');
    const resumed = await watch(url, '/api/events/stream?after=0', { 'last-event-id': '2' });

    trail.length = 4;
    host.bus.signal(SIGNALS.trailGrew);

    await expect.poll(() => [sequences(live), sequences(resumed)]).toEqual([[4], [3, 4]]);
    expect((await watch(url, '/api/events/stream', { 'last-event-id': 'x' })).status).toBe(400);
  });

  test('outlives the audit service being down, and needs no signal', async () => {
    const { trail, url } = await startTrail();
    trail.down = true;
    const stream = await watch(url, '/api/events/stream');
    await expect.poll(() => trail.reads).toBeGreaterThan(1);

    Object.assign(trail, { down: false, length: 2 });

    await expect.poll(() => sequences(stream)).toEqual([1, 2]);
  });

  test('ends at shutdown, leaving a watcher that saw no event a place to resume from', async () => {
    const { trail, url, close } = await startTrail();
    trail.length = 3;
    const stream = await watch(url, '/api/events/stream');

    await close();

    await expect.poll(() => stream.ended).toBe(true);
    expect(stream.response.complete).toBe(true);
    expect(stream.text).toMatch(/\n\nid: 3\n\n$/);
  });

  test('drops a watcher that stops reading, and reads no further for it', async () => {
    const { trail, url, host } = await startTrail({ filler: 'x'.repeat(10_000) });
    trail.length = 1_000_000;
    (await watch(url, '/api/events/stream?after=0')).response.pause();

    expect(await metric(host, 'event_watchers')).toMatch(/ 1$/);
    await expect.poll(() => metric(host, 'event_watchers'), { timeout: 40_000 }).toMatch(/ 0$/);
    expect(trail.reads).toBeLessThan(50);
  });

  test('gives one caller a limited number of places, and takes them back', async () => {
    const { url } = await startTrail();
    const open = () => watch(url, '/api/events/stream');
    const streams = await Promise.all(Array.from({ length: MAX_WATCHERS_PER_CALLER }, open));

    expect((await open()).status).toBe(503);
    streams[0].response.destroy();
    await expect.poll(async () => (await open()).status).toBe(200);
  });
});

describe('the web app', () => {
  const HTML = { accept: 'text/html' };

  function buildApp() {
    const folder = tempFolder('web');
    onTestFinished(() => rmSync(folder, { recursive: true }));
    mkdirSync(join(folder, 'web/assets'), { recursive: true });
    writeFileSync(join(folder, 'web/index.html'), '<h1>Desk</h1>');
    writeFileSync(join(folder, 'web/assets/app-1a2b.js'), 'start()');
    writeFileSync(join(folder, 'private.txt'), 'private');
    return { webRoot: join(folder, 'web') };
  }

  test('is served for every page address outside /api, with its assets cached', async () => {
    const { api, url } = await startGateway({}, buildApp());

    for (const path of ['/', '/routers/3?tab=1', '/assets']) {
      const page = await api.get(path, HTML);
      expect(page.text).toBe('<h1>Desk</h1>');
      expect(page.headers.get('cache-control')).toBe('no-cache');
      expect(page.headers.get('content-security-policy')).toMatch(/^default-src 'self';(?!.*unsafe)/);
    }
    const asset = await api.get('/assets/app-1a2b.js');
    expect(asset.headers.get('cache-control')).toContain('immutable');
    const again = await rawRequest(url, '/assets/app-1a2b.js', {
      headers: { 'if-none-match': asset.headers.get('etag') },
    });
    expect(again.status).toBe(304);
    for (const path of ['/assets/gone.js', '/api/gone']) expect((await api.get(path, HTML)).status).toBe(404);
    for (const path of ['/gone.png', '/../private.txt', '/%2e%2e/private.txt', '/%00']) {
      expect((await rawRequest(url, path)).status).toBe(404);
    }
  });

  test('gives way to the API reference when it is not built', async () => {
    const { api } = await startGateway();
    expect((await api.get('/')).headers.get('location')).toBe('/api/docs');
  });

  test("shows the hotel's footer in a sandbox, however it was saved", async () => {
    const { api, host } = await startGateway();
    expect((await api.get('/static/footer.html')).status).toBe(204);
    mkdirSync(join(host.config.folder, 'static'));
    const save = (content, encoding?) =>
      writeFileSync(join(host.config.folder, 'static/footer.html'), content, encoding);

    for (const encoding of ['utf8', 'latin1']) {
      save('<b>© Peñíscola</b>', encoding);
      const footer = await api.get('/static/footer.html');
      expect(footer.text).toBe('<b>© Peñíscola</b>');
      expect(footer.headers.get('content-security-policy')).toMatch(/^sandbox (?!.*allow-(scripts|same-origin))/);
    }
    save('x'.repeat(300_000));
    expect((await api.get('/static/footer.html')).body.code).toBe('too-large');
  });
});
