import { startPrinter, startRouter } from '@lobbypass/simulators';
import { Client } from 'ketting';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { rawRequest } from '../../services/gateway/src/raw-client.fixture.ts';
import { inBothModes, TICKET } from '../support/system.ts';

// What a HotSpotWeb integration sends: no credentials, from loopback, to a product with one site.

const FINDER = 'findByCreatedGreaterThanEqualAndCreatedLessThan';
const URI_LIST = { 'content-type': 'text/uri-list' };
const JSON_TYPE = { 'content-type': 'application/json' };

function suite(product) {
  let api, base, router, printer, lobby, desk, guestTicket;
  let made = 0;

  const routerFields = (more = {}) => ({
    name: `Router ${++made}`,
    address: '127.0.0.1',
    port: router.port,
    apiUser: 'admin',
    apiPassword: 'router-secret',
    customer: 'admin',
    ...more,
  });
  const printerFields = (more = {}) => ({ name: `Printer ${++made}`, type: 'NETWORK', address: '127.0.0.1', ...more });
  const addTicket = (content = TICKET) => api.create('/api/tickets', { name: `Ticket ${++made}`, content });
  const self = (item) => item._links.self.href;
  const reread = async (item) => (await api.get(self(item))).body;
  const command = (path, options?) => rawRequest(api.base, path, options);

  beforeAll(async () => {
    api = product.api;
    base = `${api.base}/api`;
    [router, printer] = await Promise.all([startRouter({ profiles: [{ name: '1day' }] }), startPrinter()]);
    guestTicket = await addTicket();
    lobby = await api.create('/api/routers', routerFields({ default: true }));
    desk = await api.create(
      '/api/printers',
      printerFields({ port: printer.port, ticket: guestTicket.id, default: true }),
    );
  });
  afterAll(() => Promise.all([router.close(), printer.close()]));

  describe('finding the way', () => {
    test('the root links to the collections and their profiles', async () => {
      const root = await api.get('/api/');
      expect(root.headers.get('content-type')).toContain('application/hal+json');
      expect(root.headers.get('cache-control')).toBe('no-store');
      for (const name of ['printers', 'userLogs', 'routers', 'tickets']) {
        expect(root.body._links[name]).toEqual({ href: `${base}/${name}{?page,size,sort}`, templated: true });
      }
      expect(root.body._links.profile).toEqual({ href: `${base}/alps` });

      const asJson = await api.get('/api', { accept: 'application/json' });
      expect(asJson.headers.get('content-type')).toContain('application/json');
      expect(asJson.body).toEqual(root.body);
    });

    test('ALPS names the fields and what can be done', async () => {
      expect((await api.get('/api/alps')).body.descriptors).toContainEqual({
        href: `${base}/alps/printers`,
        name: 'printers',
      });
      const { body, headers } = await api.get('/api/alps/printers');
      expect(headers.get('content-type')).toContain('application/alps+json');
      expect(body.descriptors.map(({ id }) => id).join(' ')).toBe(
        'printer-representation get-printers create-printers get-printer update-printer patch-printer delete-printer',
      );
      expect(body.descriptors[0].descriptors).toEqual(
        expect.arrayContaining([
          { name: 'address', type: 'SEMANTIC' },
          { name: 'ticket', type: 'SAFE', rt: `${base}/alps/tickets#ticket-representation` },
        ]),
      );
    });

    test('the API reference needs nothing from another host', async () => {
      const page = await api.get('/api/docs');
      const files = [...page.text.matchAll(/(?:src|href)="(?!data:)(.*?)"/g)].map(([, path]) => path);
      expect(files).toHaveLength(3);
      for (const path of files) {
        expect(path).toMatch(/^\/api\/docs\//);
        expect((await api.get(path)).status).toBe(200);
      }
      const { openapi, paths } = (await api.get('/api/openapi.json')).body;
      expect(openapi).toBe('3.1.0');
      const { schema } = paths['/api/printers'].post.requestBody.content['application/json'];
      expect(schema).toMatchObject({ required: ['name', 'address'], properties: { port: { default: 9100 } } });
    });

    test('an outside HAL client creates, follows, pages, edits and deletes', async () => {
      const hal = new Client(base);
      const ticket = await (await hal.follow('tickets')).postFollow({ data: { name: 'By ketting', content: 'Hi' } });
      const made = await (await hal.follow('printers')).postFollow({ data: printerFields({ ticket: ticket.uri }) });
      expect((await (await made.follow('ticket')).get()).data.name).toBe('By ketting');

      const state = await made.get();
      state.data.port = 9101;
      // Given the state itself, ketting also sends back every response header, which Node's fetch refuses.
      await made.put({
        serializeBody: () => state.serializeBody(),
        headers: { 'content-type': 'application/hal+json' },
      });
      expect((await made.refresh()).data).toMatchObject({ port: 9101, ticket: (await ticket.get()).data.id });

      const second = await hal.follow('printers', { size: 1, sort: 'id,desc' }).follow('next').follow('prev');
      expect((await second.follow('printers')).uri).toBe(made.uri);

      await made.delete();
      await expect(made.refresh()).rejects.toMatchObject({ status: 404 });
    });
  });

  describe('lists', () => {
    test('page, size and sort work as the manual shows', async () => {
      for (let n = 1; n <= 21; n++)
        await api.create('/api/routers', routerFields({ name: `Page ${n + 10}`, address: `127.0.1.${n + 10}` }));
      const names = async (query) => (await api.list(`/api/routers?${query}`)).map(({ name }) => name);
      const all = await names('size=50');
      const sorted = all.toSorted();

      expect(all).toHaveLength(22);
      expect(await names('sort=name')).toEqual(sorted.slice(0, 20));
      expect(await names('sort=name,desc')).toEqual(sorted.toReversed().slice(0, 20));
      expect(await names('sort=port,address,DESC&size=1')).toEqual(['Page 31']);
      expect(await names('page=1')).toEqual(all.slice(20));
      expect((await api.get('/api/routers')).body._links).toEqual({
        self: { href: `${base}/routers{?page,size,sort}`, templated: true },
        next: { href: `${base}/routers?page=1&size=20{&sort}`, templated: true },
      });
      expect((await api.get('/api/routers?page=3&size=30&sort=address,desc')).body).toEqual({
        _links: {
          self: { href: `${base}/routers?page=3&size=30&sort=address,desc` },
          prev: { href: `${base}/routers?page=2&size=30&sort=address,desc` },
        },
        page: { size: 30, totalElements: 22, totalPages: 1, number: 3 },
      });
    });

    test.each([
      ['page=-1&size=0', { number: 0, size: 20 }],
      ['page=x&size=x&sort=,', { number: 0, size: 20 }],
      ['size=5000', { size: 1000 }],
      ['page=99999999999999999999', { number: 2 ** 31 - 1 }],
    ])('%s falls back to what makes sense', async (query, page) => {
      expect((await api.get(`/api/tickets?${query}`)).body.page).toMatchObject(page);
    });

    test('an unknown sort field is refused with the choices', async () => {
      expect(await api.get('/api/routers?sort=apiPassword')).toMatchObject({
        status: 400,
        body: { cause: null, code: 'invalid', message: expect.stringContaining('name, address') },
      });
    });

    test('a list also comes as bare links', async () => {
      expect((await api.get('/api/routers?size=1', { accept: 'text/uri-list' })).text).toBe(`${self(lobby)}\r\n`);
      const compact = await api.get('/api/routers?size=1', { accept: 'application/x-spring-data-compact+json' });
      expect(compact.body.links).toContainEqual({ rel: 'router', href: self(lobby) });
    });

    test("the log search runs from midnight to midnight in the server's time zone", async () => {
      const times = ['2015-01-01T04:59:59Z', '2015-01-01T05:00:00Z', '2015-02-01T04:59:59Z', '2015-02-01T05:00:00Z'];
      for (const created of times) await api.create('/api/userLogs', { created, username: '0001' });
      const search = `${base}/userLogs/search/${FINDER}`;
      const days = 'start=2015-01-01&end=2015-02-01';

      expect((await api.get('/api/userLogs')).body._links.search).toEqual({ href: `${base}/userLogs/search` });
      expect((await api.get('/api/userLogs/search')).body).toEqual({
        _links: { [FINDER]: { href: `${search}{?start,end,page,size,sort}`, templated: true } },
      });
      expect((await api.list(`${search}?${days}`)).map(({ created }) => created)).toEqual([
        '2015-01-01T05:00:00.000+0000',
        '2015-02-01T04:59:59.000+0000',
      ]);
      expect((await api.get(`${search}?${days}&size=1`)).body._links.next.href).toBe(
        `${search}?${days}&page=1&size=1{&sort}`,
      );
      expect((await api.get(`/api/userLogs.csv?${days}`)).text).toMatch(/^\uFEFFid,.*\r\n(.*,"0001\t",.*\r\n){2}$/);
      expect((await api.get(`${search}?start=01/02/2015`)).status).toBe(400);
      expect((await api.get('/api/userLogs/search/other')).status).toBe(404);
      expect((await api.get('/api/routers/search')).status).toBe(404);
    });
  });

  describe('items', () => {
    test("the manual's printer is created, patched and deleted", async () => {
      const created = await api.post('/api/printers', printerFields({ port: 9100, ticket: self(guestTicket) }));
      const url = created.headers.get('location');
      expect(created).toMatchObject({ status: 201, body: { ticket: guestTicket.id, _links: { self: { href: url } } } });

      const patched = await api.patch(url, { address: '127.0.0.21' });
      expect([patched.status, patched.headers.get('location')]).toEqual([204, null]);
      expect((await api.get(url)).body).toEqual({ ...created.body, address: '127.0.0.21' });

      expect((await api.send('HEAD', url)).status).toBe(204);
      expect((await api.delete(url)).status).toBe(204);
      for (const method of ['GET', 'HEAD', 'DELETE']) expect((await api.send(method, url)).status).toBe(404);
      expect((await api.patch(url, {})).status).toBe(404);
    });

    test('a fetched item can be sent back unchanged', async () => {
      const log = await api.create('/api/userLogs', { username: 'ann', created: '2020-05-01T10:00:00.123Z' });
      for (const item of [await reread(lobby), desk, guestTicket, log]) {
        const put = await api.put(self(item), item);
        expect([put.status, put.headers.get('location')]).toEqual([204, self(item)]);
        expect((await api.patch(self(item), item)).status).toBe(204);
        expect(await reread(item)).toEqual(item);
      }
      expect((await api.get('/api/profiles')).body.ok).toBe(true);
    });

    test('PUT resets the fields it omits but keeps links, and creates at an unknown id', async () => {
      const made = await api.create('/api/printers', printerFields({ port: 9200, ticket: guestTicket.id }));
      await api.put(self(made), printerFields());
      expect(await reread(made)).toMatchObject({ port: 9100, ticket: guestTicket.id });

      const created = await api.put('/api/printers/9999', printerFields());
      expect([created.status, created.headers.get('location')]).toEqual([201, `${base}/printers/${made.id + 1}`]);
      expect((await api.put('/api/sites/9999', { name: 'New' })).status).toBe(404);
    });

    test('both kinds of patch reach into a router', async () => {
      const made = await api.create(
        '/api/routers',
        routerFields({ prefix: 'x', validity: { a: '1h' }, usernames: ['A'] }),
      );
      await api.patch(self(made), { validity: { b: '1d' } }, { 'content-type': 'application/merge-patch+json' });
      const operations = [
        { op: 'add', path: '/usernames/-', value: 'B' },
        { op: 'remove', path: '/prefix' },
      ];
      await api.patch(self(made), operations, { 'content-type': 'application/json-patch+json' });

      expect(await reread(made)).toEqual({
        ...made,
        prefix: '',
        validity: { a: '1h', b: '1d' },
        usernames: ['A', 'B'],
      });
    });

    test("a printer's ticket is read, chosen and cleared at its link, and cannot be deleted while in use", async () => {
      const [made, ticket] = [await api.create('/api/printers', printerFields()), await addTicket()];
      const link = made._links.ticket.href;
      expect((await api.get(link)).status).toBe(404);
      expect((await api.put(link, `${self(ticket)}\n${self(guestTicket)}`, URI_LIST)).status).toBe(400);
      expect((await api.patch(link, self(ticket), URI_LIST)).status).toBe(405);

      expect((await api.put(link, `${self(ticket)}\r\n`, URI_LIST)).status).toBe(204);
      const followed = await api.get(link);
      expect([followed.body, followed.headers.get('content-location')]).toEqual([ticket, self(ticket)]);
      expect(await api.delete(self(ticket))).toMatchObject({
        status: 409,
        body: { message: expect.stringContaining(made.name) },
      });

      expect((await api.delete(link)).status).toBe(204);
      expect((await api.delete(self(ticket))).status).toBe(204);
    });

    test('OPTIONS and 405 say what an address takes', async () => {
      const options = await api.send('OPTIONS', self(desk));
      expect([options.status, options.headers.get('allow')]).toEqual([200, 'GET, HEAD, PUT, PATCH, DELETE, OPTIONS']);
      expect(options.headers.get('accept-patch')).toContain('application/json-patch+json');
      const refused = await api.delete('/api/printers');
      expect([refused.status, refused.headers.get('allow')]).toEqual([405, 'GET, HEAD, POST, OPTIONS']);
    });

    test('bad input is refused with its cause', async () => {
      const post = (body, headers?) => api.post('/api/printers', body, headers);
      expect(await post(printerFields({ port: 'high' }))).toMatchObject({
        status: 400,
        body: { errors: [{ entity: 'printers', property: 'port' }] },
      });
      expect(await post(printerFields({ name: desk.name }))).toMatchObject({
        status: 409,
        body: { code: 'name-taken' },
      });
      expect((await post('{"name":')).status).toBe(400);
      expect((await post(printerFields(), { 'content-type': 'text/plain' })).status).toBe(400);
      expect((await post(printerFields(), { 'content-type': 'json' })).status).toBe(400);
      const huge = { method: 'POST', headers: { ...JSON_TYPE, 'content-length': 2 ** 20 + 1 } };
      expect(await command('/api/printers', huge)).toMatchObject({ status: 413, body: { code: 'too-large' } });
    });
  });

  describe('commands', () => {
    async function expectPrinted({ status, body }) {
      expect([status, body]).toEqual([
        200,
        { ok: true, message: null, username: expect.any(String), password: expect.any(String) },
      ]);
      expect(router.user(body.username).password).toBe(body.password);
      await expect.poll(() => printer.tickets.at(-1)?.text).toContain(body.password);
    }

    test("the manual's print requests make a user and its ticket", async () => {
      await expectPrinted(await command('/api/print'));
      await expectPrinted(await command(`/api/print?router=${lobby.id}&profile=1day&printer=${desk.id}`));

      router.addProfile({ name: '1hour' });
      const ticket = await addTicket('${user} ${pass} ${profile}\n[CUT]');
      const named = await command(`/api/print/?ticket=${ticket.id}&profile=1hour&username=user`);
      await expectPrinted(named);
      expect(printer.tickets.at(-1).text).toContain(`user ${named.body.password} 1hour`);
    });

    test('parameters may also be posted, as a form or JSON', async () => {
      const form = { 'content-type': 'application/x-www-form-urlencoded' };
      await expectPrinted(await api.post('/api/print', 'profile=1day&username=Room+3', form));
      await expectPrinted(await api.post('/api/print?username=Room4', { profile: '1day' }));
      expect(router.users().map(({ name }) => name)).toEqual(expect.arrayContaining(['Room 3', 'Room4']));
    });

    test('a repeat with the same Idempotency-Key, quoted or bare, gives the same user', async () => {
      const print = (key) => api.get('/api/print?profile=1day', { 'idempotency-key': key });
      const first = await print('"check-in 17"');
      await expectPrinted(first);
      expect((await print('check-in 17')).body).toEqual(first.body);
      for (const key of ['""', 'k'.repeat(256)]) expect((await print(key)).body.message).toContain('Idempotency-Key');
    });

    test('HEAD, and a request that could be read in two ways, do nothing', async () => {
      const before = router.users().length;
      expect((await api.send('HEAD', '/api/print?profile=1day')).status).toBe(200);
      for (const query of ['profile=1day&profile=1hour', 'profile=1day&username=50%', 'profile=1day&router=first']) {
        const { status, body } = await command(`/api/print?${query}`);
        expect([status, body]).toEqual([
          200,
          { ok: false, message: expect.any(String), username: null, password: null },
        ]);
      }
      expect(router.users()).toHaveLength(before);
    });

    test('when only the ticket fails, the desk still gets the code', async () => {
      const gone = await startPrinter();
      await gone.close();
      const dead = await api.create('/api/printers', printerFields({ port: gone.port }));

      const { body } = await command(`/api/print?profile=1day&printer=${dead.id}`);

      expect(body).toMatchObject({ ok: false, message: expect.stringContaining(dead.name) });
      expect(router.user(body.username).password).toBe(body.password);
    });

    test('profiles are listed by name', async () => {
      expect((await command(`/api/profiles?router=${lobby.id}`)).body).toEqual({
        profiles: expect.arrayContaining(['1day']),
        ok: true,
        message: null,
      });
      expect(await command('/api/profiles?router=9999')).toMatchObject({
        status: 200,
        body: { profiles: null, ok: false },
      });
    });

    test("the manual's router commands run, typed raw or encoded", async () => {
      const sentence = '/ip/route/print|?dst-address=0.0.0.0/0';
      const raw = await command(`/api/run?router=${lobby.id}&command=${sentence}`);
      expect(raw.body).toEqual({
        ok: true,
        message: null,
        result: [expect.objectContaining({ '!re': null, 'dst-address': '0.0.0.0/0' })],
      });
      expect((await command(`/api/run?command=${encodeURIComponent(sentence)}`)).body).toEqual(raw.body);

      const ports = await command('/api/run?command=/interface/bridge/port/print|=.proplist=bridge,interface');
      expect(ports.body.result[0]).toEqual({ '!re': null, bridge: expect.any(String), interface: expect.any(String) });
      expect((await command('/api/run')).body).toEqual({ ok: false, message: 'command is required.', result: [] });
      expect((await command('/api/run?command=/no/such')).body.ok).toBe(false);

      const reboot = await command(`/api/run?router=${lobby.id}&command=/system/reboot`);
      expect(reboot.body).toEqual({ ok: true, message: null, result: [] });
    });
  });
}

inBothModes('a HotSpotWeb integration', suite, { env: { TZ: 'America/New_York' } });
