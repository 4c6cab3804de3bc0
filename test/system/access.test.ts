import { describe, expect, onTestFinished, test } from 'vitest';
import { CHROME, rawRequest, watch } from '../../services/gateway/src/raw-client.fixture.ts';
import { basic, bearer, client } from '../support/client.ts';
import { freePort, manage } from '../support/processes.ts';
import { isReady, LOBBYPASS } from '../support/product.ts';
import { inBothModes, openHotel } from '../support/system.ts';

const PASSWORD = 'contraseña de admin';
const [FRONT_DESK, PROXY, OUTSIDE] = ['127.0.1.5', '127.0.2.1', '127.0.3.1'];
const env = {
  CONFIG_PASSWORD: PASSWORD,
  ACCESS_NETWORKS: '127.0.1.0/24',
  ACCESS_PROXIES: PROXY,
  ACCESS_HOSTS: 'wifi.hotel.test',
};

const ROLES = ['DESK', 'AUDITOR', 'ADMIN'];

/** Who may use each route. It is kept apart from the gateway's table, so that a change must be made twice. */
const EXPECTED = {
  public: `
    GET /api/openapi.json, GET /api/docs, GET /api/docs/{name}, POST /api/session, DELETE /api/session`,
  'DESK AUDITOR ADMIN': `
    GET /api, GET /api/alps, GET /api/alps/{name}, GET /api/session, GET /api/devices,
    GET /api/sites, GET /api/sites/{id},
    GET /api/userLogs, GET /api/userLogs/{id}, GET /api/userLogs/{id}/site, GET /api/userLogs.csv,
    GET /api/userLogs/search, GET /api/userLogs/search/findByCreatedGreaterThanEqualAndCreatedLessThan,
    GET /api/vouchers, GET /api/vouchers/{id}, GET /api/vouchers/{id}/batch, GET /api/vouchers/{id}/site,
    GET /api/batches, GET /api/batches/{id}, GET /api/batches/{id}/site, GET /api/batches/{id}/vouchers,
    GET /api/printJobs, GET /api/printJobs/{id}, GET /api/printJobs/{id}/voucher, GET /api/printJobs/{id}/site`,
  'AUDITOR ADMIN': `
    GET /api/events, GET /api/events/{id}, GET /api/events/{id}/site, GET /api/events/stream,
    GET /api/reports/vouchers, GET /api/reports/vouchers.csv`,
  'DESK ADMIN': `
    GET /api/print, POST /api/print, GET /api/profiles, POST /api/profiles,
    GET /api/routers, GET /api/routers/{id}, GET /api/routers/{id}/site, GET /api/routers/{id}/profiles,
    GET /api/printers, GET /api/printers/{id}, GET /api/printers/{id}/site, GET /api/printers/{id}/ticket,
    POST /api/printers/{id}/check, GET /api/printJobs/{id}/printer,
    GET /api/tickets, GET /api/tickets/{id}, GET /api/tickets/{id}/site,
    POST /api/batches, GET /api/batches/{id}/router, GET /api/batches/{id}/vouchers.csv,
    GET /api/batches/{id}/vouchers.pdf, POST /api/batches/{id}/print,
    POST /api/vouchers, GET /api/vouchers/{id}/router, GET /api/vouchers/{id}/usage, GET /api/vouchers/{id}/ticket,
    POST /api/vouchers/{id}/reprint, POST /api/vouchers/{id}/extend, POST /api/vouchers/{id}/disconnect,
    POST /api/vouchers/{id}/revoke`,
  ADMIN: `
    GET /api/run, POST /api/run, POST /api/routers/check, POST /api/routers/{id}/check, POST /api/tickets/preview,
    POST /api/routers, PUT /api/routers/{id}, PATCH /api/routers/{id}, DELETE /api/routers/{id},
    PUT /api/routers/{id}/site,
    POST /api/printers, PUT /api/printers/{id}, PATCH /api/printers/{id}, DELETE /api/printers/{id},
    PUT /api/printers/{id}/site, PUT /api/printers/{id}/ticket, DELETE /api/printers/{id}/ticket,
    POST /api/tickets, PUT /api/tickets/{id}, PATCH /api/tickets/{id}, DELETE /api/tickets/{id},
    PUT /api/tickets/{id}/site,
    POST /api/userLogs, PUT /api/userLogs/{id}, PATCH /api/userLogs/{id}, DELETE /api/userLogs/{id},
    PUT /api/userLogs/{id}/site,
    GET /api/accounts, GET /api/accounts/{id},
    POST /api/accounts, PUT /api/accounts/{id}, PATCH /api/accounts/{id}, DELETE /api/accounts/{id},
    GET /api/apiKeys, GET /api/apiKeys/{id},
    POST /api/apiKeys, PUT /api/apiKeys/{id}, PATCH /api/apiKeys/{id}, DELETE /api/apiKeys/{id},
    PUT /api/sites/{id}, PATCH /api/sites/{id}`,
  'AUDITOR ADMIN of all sites': `GET /api/events/head`,
  'ADMIN of all sites': `
    GET /api/printers/local, POST /api/sites, DELETE /api/sites/{id}, DELETE /api/tickets/{id}/site`,
};

const RULES = Object.entries(EXPECTED).flatMap(([who, list]) =>
  list.split(',').map((text) => {
    const [method, path] = text.trim().split(' ');
    return { name: text.trim(), method, path, who, allSites: who.endsWith('of all sites') };
  }),
);

let serial = 0;

function suite(product, mode) {
  const chain = () => client(product.api.base, basic('admin', PASSWORD));
  const from = (address, path, headers = {}, more = {}) =>
    rawRequest(product.api.base, path, { from: address, headers, ...more });
  const grant = (role, sites?) => ({ name: `Staff ${++serial}`, role, sites, password: 'a long password' });
  const chainWide = async (role) =>
    client(product.api.base, bearer((await chain().create('/api/apiKeys', grant(role))).key));

  function signIn(name, password, address = OUTSIDE, headers = {}) {
    const body = JSON.stringify({ name, password });
    return from(address, '/api/session', { 'content-type': 'application/json', ...headers }, { method: 'POST', body });
  }
  const cookieOf = ({ headers }) => ({ cookie: headers['set-cookie'][0].split(';')[0] });

  /** A hotel with one of everything. Each of its names holds `mark`. */
  async function busyHotel(mark) {
    const named = { name: `${mark} ${++serial}` };
    const options = {
      siteFields: named,
      routerFields: { ...named, prefix: mark, default: true },
      printerFields: { ...named, default: true },
    };
    const hotel = await openHotel(chain(), options);
    const { api, site, router, printer, saved } = hotel;
    const fields = (collection) => ({
      ...{
        routers: { address: '127.0.0.1', port: router.port, apiUser: 'admin', apiPassword: 'router-secret' },
        printers: { address: '127.0.0.1', port: printer.port },
        tickets: { content: 'Hello', site: site.id },
        userLogs: { username: `${mark}-guest` },
        accounts: grant('DESK', [site.id]),
        apiKeys: grant('DESK', [site.id]),
        batches: { count: 1, profile: '1day' },
        vouchers: { profile: '1day' },
      }[collection],
      name: `${mark} ${++serial}`,
    });

    const batch = await api.create('/api/batches', fields('batches'));
    await expect.poll(async () => (await api.get(`/api/batches/${batch.id}`)).body.state).toBe('DONE');
    const printed = await api.create('/api/vouchers', { profile: '1day', print: true });
    await expect.poll(() => api.list('/api/userLogs')).toHaveLength(2);
    const ids = {
      sites: site.id,
      routers: saved.router.id,
      printers: saved.printer.id,
      tickets: saved.ticket.id,
      batches: batch.id,
      vouchers: (await api.list(`/api/batches/${batch.id}/vouchers`))[0].id,
      printJobs: printed.printJob.id,
      events: (await api.list('/api/events'))[0].sequence,
    };
    for (const name of ['userLogs', 'accounts', 'apiKeys'])
      ids[name] = (await api.create(`/api/${name}`, fields(name))).id;
    return { ...hotel, ids, fields };
  }

  /** A request for this route that succeeds for a caller who may use it on this hotel. */
  async function prepare({ method, path }, hotel) {
    const [, , collection, , action] = path.split('/');
    let id = hotel.ids[collection];
    let body;
    if (method === 'DELETE' && (!action || collection === 'tickets') && path.includes('{id}')) {
      id = (await chain().create(`/api/${collection}`, { ...hotel.fields(collection), site: hotel.site.id })).id;
    } else if (method === 'PUT' && action) {
      body = `/api/${action}s/${hotel.ids[`${action}s`]}`;
    } else if (method === 'PUT' || method === 'PATCH') {
      body = (await chain().get(`/api/${collection}/${id}`)).body;
    } else if (action === 'extend') {
      body = { profile: '1hour' };
    } else if (collection === 'session') {
      body = method === 'POST' ? { name: 'admin', password: PASSWORD } : undefined;
    } else if (method === 'POST' && !action) {
      body = hotel.fields(collection);
    }
    const query = { print: '?profile=1day', run: '?command=/system/identity/print' }[collection] ?? '';
    const url = path.replace('{id}', id).replace('{name}', collection === 'docs' ? 'start.js' : 'sites') + query;

    return async (caller) => {
      if (path.endsWith('/stream')) return watch(caller.base, url, caller.headers);
      const answer = await caller.send(
        method,
        url,
        body,
        typeof body === 'string' ? { 'content-type': 'text/uri-list' } : {},
      );
      if (action === 'print' && answer.status === 202) {
        await expect.poll(async () => (await caller.get(answer.headers.get('location'))).body.printState).toBe('DONE');
      }
      return answer;
    };
  }

  describe('every route', () => {
    test('has an expectation here', async () => {
      const { paths } = (await product.api.get('/api/openapi.json')).body;
      const served = Object.entries(paths).flatMap(([path, operations]) =>
        Object.keys(operations).map((method) => `${method.toUpperCase()} ${path}`),
      );
      expect(served.toSorted()).toEqual(RULES.map(({ name }) => name).toSorted());
    });

    test(
      'serves just the roles it should, and nothing of one hotel to the staff of another',
      { timeout: 180_000 },
      async () => {
        const [own, other] = await Promise.all([busyHotel('Own'), busyHotel('Other')]);
        const staff = [];
        for (const role of ROLES) {
          staff.push({
            role,
            insider: await own.as(role),
            outsider: await other.as(role),
            head: await chainWide(role),
          });
        }

        for (const rule of RULES) {
          const send = await prepare(rule, own);
          const outcome = async (caller) => {
            const { status, body } = await send(caller);
            return status < 300 && body?.ok !== false ? 'served' : status === 200 ? body.message : status;
          };
          const check = async (caller, who, expected) =>
            expect.soft(await outcome(caller), `${rule.name} as ${who}`).toBeOneOf([expected].flat());

          await check(product.api, 'nobody', rule.who === 'public' ? 'served' : 401);
          if (rule.who === 'public') continue;
          for (const { role, insider, outsider, head } of staff) {
            const hasRole = rule.who.includes(role);
            const allowed = hasRole && !rule.allSites;
            if (rule.path.includes('{id}'))
              await check(outsider, `another site's ${role}`, allowed ? 404 : hasRole ? [403, 404] : 403);
            else if (rule.method === 'GET') expect.soft((await send(outsider)).text, rule.name).not.toMatch(/\bOwn/);
            await check(insider, role, allowed ? 'served' : 403);
            if (rule.allSites || !hasRole) await check(head, `the chain's ${role}`, hasRole ? 'served' : 403);
          }
        }
      },
    );
  });

  describe('two hotels', () => {
    test('lists, totals, searches, exports, the stream and refusals hold only the own site', async () => {
      const [own, other] = await Promise.all([busyHotel('Mine'), busyHotel('Theirs')]);
      const { api } = own;
      const stream = await watch(api.base, '/api/events/stream?after=0', api.headers);

      for (const name of Object.keys(own.ids)) {
        const { body, text } = await api.get(`/api/${name}?size=1000`);
        const items = body._embedded[name];
        expect(body.page.totalElements, name).toBe(items.length);
        expect(text, name).not.toContain('Theirs');
        const sites = items.flatMap((item) => (name === 'sites' ? item.id : (item.sites ?? item.site ?? [])));
        expect(new Set(sites), name).toEqual(new Set([own.site.id]));
      }
      for (const name of ['routers', 'printers', 'userLogs', 'vouchers', 'batches', 'printJobs', 'events']) {
        expect((await api.get(`/api/${name}?site=${other.site.id}`)).body.page.totalElements, name).toBe(0);
      }
      expect(await api.list('/api/vouchers?q=theirs')).toEqual([]);
      expect(await chain().list('/api/vouchers?q=theirs')).toHaveLength(2);
      expect((await api.get('/api/reports/vouchers')).body.total).toBe(3);
      for (const path of ['/api/userLogs.csv', '/api/reports/vouchers.csv', '/api/devices']) {
        expect((await api.get(path)).text, path).toMatch(/^(?![^]*Theirs)[^]*Mine/);
      }

      const [printers, tickets, routers] = ['printers', 'tickets', 'routers'].map((name) => other.ids[name]);
      for (const query of [`printer=${printers}`, `ticket=${tickets}`, `router=${routers}`]) {
        const { body } = await api.get(`/api/print?profile=1day&${query}`);
        expect(body).toMatchObject({ ok: false, username: null, message: expect.not.stringContaining('Theirs') });
      }
      expect((await chain().get(`/api/print?profile=1day&router=${own.ids.routers}&printer=${printers}`)).body.ok).toBe(
        false,
      );
      expect(other.printer.tickets).toHaveLength(1);
      expect((await api.patch(`/api/printers/${own.ids.printers}`, { ticket: tickets })).status).toBeGreaterThanOrEqual(
        400,
      );
      expect((await api.post('/api/apiKeys', grant('ADMIN', [other.site.id]))).status).toBeGreaterThanOrEqual(400);

      await api.create('/api/routers', own.fields('routers'));
      await api.patch(`/api/routers/${own.ids.routers}`, { default: false });
      expect((await api.get('/api/profiles')).body.message).toMatch(/^(?!.*Theirs).*Mine/);

      await other.api.patch(`/api/routers/${routers}`, { ssid: 'theirs' });
      await api.patch(`/api/tickets/${own.ids.tickets}`, { name: 'Last' });
      await expect.poll(() => stream.events().some(({ data }) => data.name === 'Last')).toBe(true);
      expect(new Set(stream.events().map(({ site }) => site))).toEqual(new Set([own.site.id]));
    });

    test('an auditor is shown no code', async () => {
      const hotel = await openHotel(chain());
      const { id, password } = await hotel.api.create('/api/vouchers', { profile: '1day' });
      const auditor = await hotel.as('AUDITOR');
      for (const path of ['/api/vouchers', `/api/vouchers/${id}`]) {
        expect(await auditor.get(path)).toMatchObject({ status: 200, text: expect.not.stringContaining(password) });
      }
    });
  });

  describe('signing in', () => {
    /** With one process there is only one gateway. */
    async function gateways() {
      if (mode === 'embedded') return product.urls;
      const port = await freePort();
      const second = manage(process.execPath, [LOBBYPASS, 'start', 'gateway'], {
        cwd: product.folder,
        env: { ...product.settings, SERVER_PORT: String(port) },
        isReady: () => isReady(port),
      });
      onTestFinished(() => second.kill());
      await second.start();
      return [...product.urls, `http://127.0.0.1:${port}`];
    }

    test('a new role or a removal counts at once on every gateway, and ends open streams', async () => {
      const urls = await gateways();
      const fields = grant('AUDITOR');
      const [key, account] = [
        await chain().create('/api/apiKeys', fields),
        await chain().create('/api/accounts', fields),
      ];
      const credentials = [
        bearer(key.key),
        basic(fields.name, fields.password),
        cookieOf(await signIn(fields.name, fields.password)),
      ];
      const callers = urls.flatMap((url) => credentials.map((headers) => client(url, headers)));
      const statuses = async () =>
        new Set(await Promise.all(callers.map(async (caller) => (await caller.get('/api/events')).status)));
      const streams = await Promise.all(callers.map(({ base, headers }) => watch(base, '/api/events/stream', headers)));
      expect(await statuses()).toEqual(new Set([200]));
      expect(streams.filter(({ ended }) => ended)).toEqual([]);

      for (const { _links } of [key, account]) await chain().patch(_links.self.href, { role: 'DESK' });
      expect(await statuses()).toEqual(new Set([403]));
      await expect.poll(() => streams.every(({ ended }) => ended)).toBe(true);

      for (const { _links } of [key, account]) await chain().delete(_links.self.href);
      expect(await statuses()).toEqual(new Set([401]));
    });

    test('a cookie lasts until sign-out, and a stale one does not shut out the front desk', async () => {
      const answer = await signIn('admin', PASSWORD);
      expect(answer.headers['set-cookie'][0]).toMatch(/; HttpOnly; SameSite=Strict$/);
      const cookie = cookieOf(answer);
      expect((await from(OUTSIDE, '/api/session', cookie)).body).toEqual({
        actor: 'admin',
        role: 'ADMIN',
        sites: null,
        via: 'session',
      });

      expect((await from(OUTSIDE, '/api/session', cookie, { method: 'DELETE' })).status).toBe(204);

      expect((await from(OUTSIDE, '/api/session', cookie)).status).toBe(401);
      const desk = await from(FRONT_DESK, '/api/session', cookie);
      expect(desk.body).toEqual({ actor: 'anonymous', role: 'DESK', sites: null, via: 'network' });
      expect(desk.headers['set-cookie'][0]).toContain('Max-Age=0');
    });

    test('a stranger is told which setting keeps it out, and wrong credentials never fall back to the address', async () => {
      const stranger = await from(OUTSIDE, '/api/print');
      expect(stranger).toMatchObject({
        status: 401,
        body: { ok: false, message: expect.stringContaining('access.networks') },
      });
      expect(stranger.headers['www-authenticate']).toMatch(/^Basic /);
      expect(
        (await from(OUTSIDE, '/api', { 'x-requested-with': 'fetch' })).headers['www-authenticate'],
      ).toBeUndefined();
      for (const headers of [
        basic('admin', 'wrong'),
        bearer('wrong'),
        bearer('k'.repeat(2000)),
        { authorization: 'Digest x' },
      ]) {
        expect((await from(FRONT_DESK, '/api', headers)).status).toBe(401);
      }
    });

    test('guessing is slowed down for the guesser only', async () => {
      const guesser = '127.0.3.66';
      for (let guess = 0; guess < 10; guess++)
        expect((await signIn('admin', `guess ${guess}`, guesser)).status).toBe(401);

      const blocked = await from(guesser, '/api/print', basic('admin', PASSWORD));
      expect(blocked).toMatchObject({ status: 429, headers: { 'retry-after': expect.stringMatching(/^\d+$/) } });
      expect((await signIn('admin', PASSWORD)).status).toBe(200);
    });

    test('only a listed proxy is believed, and only a listed name needs no sign-in', async () => {
      const forwarded = {
        'x-forwarded-for': FRONT_DESK,
        'x-forwarded-proto': 'https',
        'x-forwarded-host': 'wifi.hotel.test',
      };
      const refusal = async (...request) => (await from(...request)).body.message;

      expect((await from(PROXY, '/api', forwarded)).body._links.profile.href).toBe('https://wifi.hotel.test/api/alps');
      expect((await signIn('admin', PASSWORD, PROXY, forwarded)).headers['set-cookie'][0]).toContain('; Secure');
      expect(await refusal(PROXY, '/api', { 'x-forwarded-for': `${FRONT_DESK}, ${OUTSIDE}` })).toContain(OUTSIDE);
      expect(await refusal(FRONT_DESK, '/api', forwarded)).toContain('access.proxies');
      expect((await from(FRONT_DESK, '/api', { ...forwarded, ...chain().headers })).text).not.toContain('hotel.test');

      expect((await from(FRONT_DESK, '/api', { host: 'wifi.hotel.test:8080' })).status).toBe(200);
      const rebound = { host: 'other.test:8080', 'user-agent': CHROME, referer: 'http://other.test:8080/' };
      expect(await refusal(FRONT_DESK, '/api/print', rebound)).toContain('access.hosts');
    });
  });

  test("another web site cannot use a receptionist's browser, while our page and old integrations can print", async () => {
    const { router, saved } = await openHotel(chain());
    const print = `/api/print?router=${saved.router.id}&profile=1day`;
    const run = `/api/run?router=${saved.router.id}&command=/system/identity/print`;
    const browser = { 'user-agent': CHROME };
    const ambient = [{}, cookieOf(await signIn('admin', PASSWORD)), chain().headers];
    const otherPages = [
      { 'sec-fetch-site': 'cross-site' },
      { 'sec-fetch-site': 'same-site' },
      { origin: 'http://other.test' },
      { referer: 'http://other.test/' },
      { accept: 'image/webp,*/*' },
      { accept: 'text/html,*/*' },
      { accept: '*/*' },
    ];

    for (const page of otherPages) {
      for (const credentials of ambient) {
        for (const [method, path] of [
          ['GET', print],
          ['GET', run],
          ['POST', print],
          ['POST', '/api/vouchers'],
        ]) {
          const { status } = await from(FRONT_DESK, path, { ...browser, ...page, ...credentials }, { method });
          expect(status, `${method} ${path} ${JSON.stringify(page)}`).toBe(403);
        }
      }
      expect((await signIn('admin', PASSWORD, FRONT_DESK, { ...browser, ...page })).status).toBe(403);
    }
    expect(router.connectionsSeen).toBe(0);

    const welcome = [
      { 'user-agent': 'curl/8.5.0' },
      { 'user-agent': 'Mozilla/5.0 (Windows NT; Windows NT 10.0; es-ES) WindowsPowerShell/5.1.19041.4522' },
      ...ambient.map((credentials) => ({ ...browser, ...credentials, referer: `${product.api.base}/api/docs` })),
    ];
    for (const headers of welcome) expect((await from(FRONT_DESK, print, headers)).body.ok).toBe(true);
    expect(router.users()).toHaveLength(welcome.length);
  });
}

inBothModes('access', suite, { env });
