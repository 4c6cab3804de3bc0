import { readdirSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { MAX_BATCH_COUNT, SERVICES, SIGNALS } from '@lobbypass/contracts';
import { afterAll, afterEach, beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import { compare } from '../chaos/compare.ts';
import { openHotels, witnesses } from '../chaos/hotels.ts';
import { basic, bearer, client } from '../support/client.ts';
import { findProgram, lacks, until } from '../support/processes.ts';
import { openHotel } from '../support/system.ts';
import { followReadiness, prepareCluster } from './cluster.ts';
import { LOGO } from './logo.ts';
import { lacksKubectl } from './manifests.ts';
import { allowed, askedBy, COMMANDS } from './permissions.ts';
import { measure } from './usage.ts';

const DESKS = 4;
const MAX_PRINTS = 5000;
const MAX_ATTEMPTS = 100;
const STREAM = 'LOBBYPASS_EVENTS';

const lacksTools = lacksKubectl() || lacks('nats-server', findProgram('nats-server'));

describe.skipIf(lacksTools)('the production overlay, as processes', () => {
  let cluster, gateways, admin, hotels;
  let prints = 0;
  let logsSeen = new Set();
  const api = () => admin.at(gateways.nextUrl());

  beforeAll(async () => {
    cluster = await prepareCluster(inject('packed'));
    await cluster.start();
    gateways = followReadiness(cluster.pods.filter(({ service }) => service === 'gateway'));
    const builtIn = client(gateways.nextUrl(), basic('admin', cluster.secrets.CONFIG_PASSWORD));
    const { key } = await builtIn.create('/api/apiKeys', { name: 'Chain', role: 'ADMIN' });
    admin = client(builtIn.base, bearer(key));
    hotels = await openHotels(admin);
    // openHotel counts its names from 1 too.
    for (const { site } of hotels) await admin.patch(`/api/sites/${site}`, { name: `Busy hotel ${site}` });
  });
  afterAll(async () => {
    gateways?.close();
    await cluster?.close();
    await Promise.all(hotels?.map((hotel) => hotel.close()) ?? []);
  });
  // A service logs an error whenever NATS refuses it something.
  afterEach(() => {
    const lines = cluster.logs().split('\n');
    const errors = lines.filter((line) => /"level":"(error|fatal)"/.test(line) && !logsSeen.has(line));
    logsSeen = new Set(lines);
    expect(errors).toEqual([]);
  });

  /** Desks that print while `isBusy`, each request `attempts` times at most. Returns the attempts that failed. */
  async function printWhile(isBusy: () => boolean, { attempts = 1, restMs = 200 } = {}) {
    const failures = [];
    async function print() {
      const key = `key-${++prints}`;
      const { routerId, replies } = hotels[prints % hotels.length];
      const fields = { router: routerId, profile: '1day', note: key, print: true };
      const send = async () => api().post('/api/vouchers', fields, { 'idempotency-key': key });
      replies.set(key, []);
      for (let attempt = 0; attempt < attempts; attempt++) {
        const answer = await send().catch((error) => ({ text: String(error.cause ?? error) }));
        if (answer.status < 300) replies.get(key).push(answer.body);
        if (answer.body?.printJob?.state === 'PRINTED') return;
        failures.push(answer.body?.printProblem?.message ?? answer.text);
        await delay(300);
      }
    }
    async function desk() {
      while (isBusy() && prints < MAX_PRINTS) await print().then(() => delay(restMs));
    }
    await Promise.all(Array.from({ length: DESKS }, desk));
    expect(prints).toBeLessThan(MAX_PRINTS);
    return failures;
  }

  async function printDuring(work: () => Promise<unknown>, options?) {
    const before = prints;
    let isBusy = true;
    const [failures] = await Promise.all([printWhile(() => isBusy, options), work().finally(() => (isBusy = false))]);
    console.log(`${prints - before} prints, ${failures.length} failed attempts`, new Set(failures));
    return failures;
  }

  const morePrints = (count: number, from = prints) => until('more prints', () => prints >= from + count);

  async function expectBooksToAgree() {
    const discrepancies = async () => {
      const seen = await Promise.all(hotels.map((hotel) => witnesses(api(), hotel)));
      const total = (name: string) => seen.flatMap((hotel) => hotel[name]).length;
      const found = seen.flatMap((hotel) => Object.values(compare(hotel)).flat());
      return { found, vouchers: total('vouchers'), paper: total('paper'), logs: total('logs') };
    };
    await expect
      .poll(discrepancies, { timeout: 90_000, interval: 1000 })
      .toEqual({ found: [], vouchers: prints, paper: prints, logs: prints });
  }

  test('nobody gets in without signing in, not even from loopback', async () => {
    expect((await client(admin.base).get('/api/sites')).status).toBe(401);
  });

  test('every process stays within its memory request, idle and under load', async () => {
    const processes = [...cluster.pods, ...cluster.nodes];
    const idle = await measure(processes, () => delay(10_000));
    const goal = prints + 400;
    const loaded = await measure(processes, async () => {
      expect(await printWhile(() => prints < goal, { restMs: 0 })).toEqual([]);
      await expectBooksToAgree();
    });

    console.table(idle);
    console.table(loaded);
    cluster.pods.forEach(({ container }, index) =>
      expect(loaded[index].peakMiB).toBeLessThan(parseInt(container.resources.requests.memory)),
    );
  });

  test('the largest batch and its PDF stay within the memory limits', async () => {
    const { api } = await openHotel(admin, {
      ticket: '${user} ${pass}\n[QR]',
      router: { commandLog: 0 },
      routerFields: { loginUrl: 'http://wifi.example/login' },
    });
    const used = await measure(cluster.pods, async () => {
      const { id } = await api.create('/api/batches', { profile: '1day', count: MAX_BATCH_COUNT });
      const state = async () => (await api.get(`/api/batches/${id}`)).body.state;
      await expect.poll(state, { timeout: 300_000, interval: 1000 }).toBe('DONE');
      expect((await api.get(`/api/batches/${id}/vouchers.pdf`)).status).toBe(200);
    });

    console.table(used);
    cluster.pods.forEach(({ container }, index) =>
      expect(used[index].peakMiB).toBeLessThan(parseInt(container.resources.limits.memory)),
    );
  });

  test('every family of command has the permissions that it needs', async () => {
    const { api, as, saved, site, printer } = await openHotel(admin, { ticket: '[IMAGE]\n${user}\n[CUT]' });
    const stream = await fetch(`${admin.base}/api/events/stream`, { headers: api.headers });
    const events = stream.body.pipeThrough(new TextDecoderStream());
    async function ok(method: string, path: string, body?) {
      const answer = await api.send(method, `/api/${path}`, body);
      expect([path, answer.status < 300 && answer.body?.ok !== false ? 'ok' : answer.text]).toEqual([path, 'ok']);
      return answer.body;
    }

    await ok('PATCH', `tickets/${saved.ticket.id}`, { logo: LOGO });
    await ok('PATCH', `routers/${saved.router.id}`, { sequential: true });
    await ok('POST', 'tickets/preview', { content: '${user}' });
    await ok('POST', 'tickets/preview', { content: '${user}', site: site.id });
    await ok('POST', `routers/${saved.router.id}/check`);
    await ok('POST', `printers/${saved.printer.id}/check`, { testPage: true });
    const { id } = await ok('POST', 'vouchers', { profile: '1day', print: true });
    for (const read of ['usage', 'ticket']) await ok('GET', `vouchers/${id}/${read}`);
    for (const act of ['reprint', 'extend', 'disconnect', 'revoke']) await ok('POST', `vouchers/${id}/${act}`);
    await ok('POST', 'userLogs', { username: 'walk-in' });
    const period = 'start=2000-01-01&end=2000-02-01';
    const reads = ['profiles', 'print?profile=1day', 'run?command=/system/resource/print', 'devices', 'printJobs'];
    for (const path of [...reads, 'events', `reports/vouchers?${period}`, `userLogs.csv?${period}`])
      await ok('GET', path);
    await as('DESK');
    expect((await admin.get('/api/printers/local')).status).toBe(200);
    await admin.create('/api/accounts', { name: 'clerk', password: 'a long password', role: 'DESK' });
    await client(admin.base).create('/api/session', { name: 'clerk', password: 'a long password' });

    const batch = await ok('POST', 'batches', { profile: '1day', count: 3 });
    await expect.poll(async () => (await ok('GET', `batches/${batch.id}`)).state).toBe('DONE');
    await ok('GET', `batches/${batch.id}/vouchers.pdf`);
    await ok('POST', `batches/${batch.id}/print`);
    await expect.poll(() => printer.tickets).toHaveLength(7);

    let heard = '';
    for await (const text of events) if ((heard += text).includes('voucher.revoked')) break;
    expect(heard).toContain('voucher.revoked');
  });

  test('a reply in several parts crosses the cluster', async () => {
    const { api, router } = await openHotel(admin);
    for (let user = 0; user < 2000; user++) router.addUser({ name: `u${user}`, comment: 'x'.repeat(1000) });

    for (let attempt = 0; attempt < 4; attempt++) {
      const { body, bytes } = await api.at(gateways.nextUrl()).get('/api/run?command=/user-manager/user/print');
      expect([body.result.length, bytes.length > 2 ** 21]).toEqual([2000, true]);
    }
  });

  test.each(SERVICES)("%s may use its own subjects, and no other service's", async (service) => {
    const password = cluster.secrets[`NATS_${service.toUpperCase()}`];
    const may = (action, subjects) => allowed(cluster.nodes[0].address, service, password, action, subjects);
    const others = SERVICES.filter((other) => other !== service);
    const foreign = others.flatMap((other) => [
      `evt.${other}.forged`,
      ...SERVICES.map((asker) => `_INBOX_${asker}.${other}.replica.1`),
    ]);
    const replies = (askers) => askers.map((asker) => `_INBOX_${asker}.${service}.replica.1`);
    const askers = others.filter((other) => askedBy(other).some((subject) => subject.startsWith(`cmd.${service}.`)));
    const signals = Object.values(SIGNALS).filter((signal) => !signal.startsWith(`sig.${service}.`));
    const management = ['DELETE', 'PURGE', 'UPDATE', 'MSG.GET'].map((verb) => `$JS.API.STREAM.${verb}.${STREAM}`);
    const consuming = service === 'audit' ? [] : [`$JS.API.CONSUMER.MSG.NEXT.${STREAM}.audit`];
    const listening = others.flatMap((other) => [`cmd.${other}.>`, `_INBOX_${other}.>`]);

    const commands = COMMANDS.map(({ subject }) => subject);
    expect(await may('publish', commands)).toEqual(askedBy(service));
    expect(await may('publish', replies(others))).toEqual(replies(askers));
    expect(await may('publish', [...foreign, ...signals, ...management, ...consuming])).toEqual([]);
    expect(await may('subscribe', ['>', 'cmd.>', 'evt.>', '$JS.>', ...listening, `_INBOX_${service}.>`])).toEqual([
      `_INBOX_${service}.>`,
    ]);
  });

  test('no request fails while every process is restarted in turn', async () => {
    const failures = await printDuring(async () => {
      for (const pod of cluster.pods) {
        await morePrints(DESKS);
        expect(await pod.stop()).toBe(0);
        await pod.start();
        await until('both gateways', () => gateways.endpoints().length === 2);
      }
    });

    expect(failures).toEqual([]);
    await expectBooksToAgree();
  });

  test('a command under way is answered though its service has had to change NATS node', async () => {
    const { api, printer } = await openHotel(admin, { ticket: '[LINE]\n'.repeat(30), printer: { slow: 500 } });
    onTestFinished(() => cluster.start());
    await cluster.pods.find(({ service }) => service === 'printing').stop();
    const clients = await Promise.all(cluster.nodes.map((node) => node.monitor('/connz')));
    const used = clients.findIndex(({ connections }) => connections.some(({ name }) => name === 'lobbypass-printing'));

    const answer = api.get('/api/print?profile=1day');
    await expect.poll(() => printer.received[0]?.length).toBeGreaterThan(50);
    await cluster.nodes[used].kill();

    expect((await answer).body).toMatchObject({ ok: true, message: null });
  });

  const streamState = async (node) =>
    (await node.monitor('/jsz?streams=true')).account_details[0].stream_detail[0].cluster;

  test('nothing is lost when the NATS node that leads the stream is killed', async () => {
    const name = await until('a leader', async () => (await streamState(cluster.nodes[0])).leader);
    const leader = cluster.nodes.find((node) => node.name === name);
    await expect
      .poll(async () => (await streamState(leader)).replicas)
      .toMatchObject([{ current: true }, { current: true }]);
    onTestFinished(() => leader.start());

    await printDuring(
      async () => {
        await morePrints(20);
        await leader.kill();
        await morePrints(100);
      },
      { attempts: MAX_ATTEMPTS, restMs: 0 },
    );

    await expectBooksToAgree();
  });

  test('no service has written a file, so a read-only root will do', () => {
    expect(readdirSync(cluster.home)).toEqual([]);
  });
});
