import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { imageToPbm, startLink } from '@lobbypass/simulators';
import { expect, onTestFinished, test } from 'vitest';
import { findProgram, lacks } from '../support/processes.ts';
import { inBothModes, openHotel } from '../support/system.ts';

const PRINT = '/api/print?profile=1day';
const LONG_TICKET = `${'[LINE]\n'.repeat(100)}\${user}\n[CUT]`;
const ONE_PIXEL =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==';

const lacksReaders = lacks('zbarimg and pdftotext', findProgram('zbarimg') && findProgram('pdftotext'));
const read = (program: string, args: string[], input: Buffer) => execFileSync(program, args, { input }).toString();
const scan = (line) => read('zbarimg', ['--quiet', '--raw', '--nodbus', '-'], imageToPbm(line)).trim();
const statesOf = async (api) => (await api.list('/api/printJobs?size=100')).map(({ state }) => state);

inBothModes(
  'tickets and printers',
  (product) => {
    test.skipIf(lacksReaders)('the paper, its QR codes and the screen all show the same voucher', async () => {
      const { api, printer, saved } = await openHotel(product.api, {
        ticket: '[C][IMAGE]\n[B]Señor ${user}[b], 5 €\nHasta ${until}\nNota: ${note}\n[QR]\n${ssid}\n[WIFI]\n[CUT]',
        siteFields: { language: 'es' },
        routerFields: { ssid: 'Sol;Mar', loginUrl: 'http://wifi.example/login' },
      });
      await api.patch(`/api/tickets/${saved.ticket.id}`, { logo: ONE_PIXEL });

      const year = new Date().getFullYear() + 1;
      const fields = { profile: '1day', username: 'Room03', validUntil: `${year}-07-04T11:00`, print: true };
      const { id, password, printJob } = await api.create('/api/vouchers', fields);

      const [{ text, lines }] = printer.tickets;
      const [logo, ...codes] = lines.filter(({ kind }) => kind === 'image');
      expect(printJob.state).toBe('PRINTED');
      expect(text).toBe(`Señor Room03, 5 €\nHasta 4 jul ${year}, 11:00\nSol;Mar`);
      expect(logo.height).toBe(1);
      expect(codes.map(scan)).toEqual([
        `http://wifi.example/login?username=Room03&password=${password}`,
        'WIFI:T:nopass;S:Sol\\;Mar;;',
      ]);
      const screen = (await api.get(`/api/vouchers/${id}/ticket`)).body;
      expect(screen.lines.flatMap(({ spans }) => spans ?? [])).toEqual(lines.flatMap(({ spans }) => spans ?? []));
    });

    test('a preview warns of mistakes, and a logo that is no image is refused', async () => {
      const { api, site } = await openHotel(product.api);

      const preview = await api.post('/api/tickets/preview', { content: '${site}\n${usr} ő' });
      const saved = await api.post('/api/tickets', { name: 'Bad', content: 'x', logo: 'data:image/png;base64,AAAA' });

      expect(preview.body.text).toBe(`${site.name}\n\${usr} o`);
      expect(preview.body.warnings.map(({ subject }) => subject)).toEqual(['${usr}', 'ő', '${user}']);
      expect(saved).toMatchObject({ status: 400, body: { errors: [{ property: 'logo' }] } });
    });

    test('a username that the printer cannot print is refused before the router is touched', async () => {
      const { api, router, printer } = await openHotel(product.api);

      const { body } = await api.get(`${PRINT}&username=${encodeURIComponent('Győr')}`);

      expect(body).toMatchObject({ ok: false, username: null, message: expect.stringMatching(/"Desk".*code page/) });
      expect([router.connectionsSeen, printer.connectionsSeen]).toEqual([0, 0]);
    });

    test('with paper out the desk gets the code and the reason, and only a reprint brings a ticket', async () => {
      const { api, printer, saved } = await openHotel(product.api, { printer: { paper: 'out' } });
      const check = async (fields) => (await api.post(`/api/printers/${saved.printer.id}/check`, fields)).body;

      const { body } = await api.get(PRINT);
      expect(body).toMatchObject({ ok: false, message: expect.stringContaining('paper out') });
      expect(await check({})).toMatchObject({ ok: false, code: 'paper-out' });

      printer.configure({ paper: 'ok' });
      const [voucher] = await api.list('/api/vouchers');
      await api.create(`/api/vouchers/${voucher.id}/reprint`, {});
      expect(await check({ testPage: true })).toMatchObject({ ok: true, printJob: { state: 'PRINTED' } });
      expect(printer.tickets.map(({ text }) => text)).toEqual([
        expect.stringContaining(body.password),
        expect.stringContaining('test page'),
      ]);
      expect(await statesOf(api)).toEqual(['FAILED', 'PRINTED', 'PRINTED']);
    });

    test('a printer that never answers still prints, and its job says that it could not confirm', async () => {
      const { api, printer } = await openHotel(product.api, { printer: { mute: true } });

      const { body } = await api.get(PRINT);

      expect(body.ok).toBe(true);
      expect(printer.tickets).toMatchObject([{ text: expect.stringContaining(body.password) }]);
      expect(await statesOf(api)).toEqual(['SENT']);
    });

    test('a file that the host does not list cannot be chosen as a printer', async () => {
      const { site } = await openHotel(product.api);
      const address = join(product.folder, 'lp0');
      writeFileSync(address, '');

      const saved = await product.api.post('/api/printers', { name: 'File', type: 'LOCAL', address, site: site.id });

      expect(saved).toMatchObject({ status: 400, body: { errors: [{ property: 'address' }] } });
    });

    test('replicas never hold one printer at once, even under two names', async () => {
      const { api, printer, saved } = await openHotel(product.api, { printer: { slow: 5000 } });
      const alias = await api.create('/api/printers', { name: 'Alias', address: 'localhost', port: printer.port });

      const answers = await Promise.all(
        Array.from({ length: 12 }, (_, n) => api.get(`${PRINT}&printer=${[saved.printer, alias][n % 2].id}`)),
      );

      expect(answers.map(({ body }) => body.message)).toEqual(Array(12).fill(null));
      expect(printer.tickets.map(({ text }) => /User: (.*)/.exec(text)[1]).sort()).toEqual(
        answers.map(({ body }) => body.username).sort(),
      );
      expect(printer.maxConcurrentConnections).toBe(1);
    });

    test('after a link is cut during a ticket, a repeat sends nothing again', async () => {
      const { api, printer, saved } = await openHotel(product.api, { ticket: LONG_TICKET, printer: { slow: 500 } });
      const link = await startLink({ target: printer.port });
      onTestFinished(() => link.close());
      await api.patch(`/api/printers/${saved.printer.id}`, { port: link.port });
      const print = async () => (await api.get(PRINT, { 'idempotency-key': 'cut' })).body;

      const first = print();
      await expect.poll(() => printer.received[0]?.length).toBeGreaterThan(50);
      link.cut();

      expect(await first).toMatchObject({ ok: false, message: expect.stringContaining('may or may not') });
      expect(await print()).toEqual(await first);
      expect(printer.connectionsSeen).toBe(1);
      expect(await statesOf(api)).toEqual(['UNKNOWN']);
    });

    test.skipIf(lacksReaders)('a batch comes as PDF cards with every code', async () => {
      const { api, router } = await openHotel(product.api);
      const { id } = await api.create('/api/batches', { profile: '1day', count: 50 });
      await expect.poll(async () => (await api.get(`/api/batches/${id}`)).body.state).toBe('DONE');

      const { bytes } = await api.get(`/api/batches/${id}/vouchers.pdf?paper=letter`);

      const cards = read('pdftotext', ['-raw', '-', '-'], bytes).match(/User: .*\nPass: .*/g);
      const users = router.users().map(({ name, password }) => `User: ${name}\nPass: ${password}`);
      expect(cards.sort()).toEqual(users.sort());
      expect(cards).toHaveLength(50);
    });

    test('a process killed during a ticket leaves the job UNKNOWN, and the printer free', async () => {
      const { api, printer } = await openHotel(product.api, { ticket: LONG_TICKET, printer: { slow: 500 } });
      const lost = api.get(PRINT).catch(() => {});
      await expect.poll(() => printer.received[0]?.length).toBeGreaterThan(50);

      await Promise.all(product.replicasOf('printing').map((replica) => replica.kill()));
      printer.configure({ slow: 0 });
      await Promise.all([product.start(), lost]);

      await expect.poll(() => statesOf(api)).toEqual(['UNKNOWN']);
      expect(printer.connectionsSeen).toBe(1);
      expect((await api.get(PRINT)).body.ok).toBe(true);
      await expect.poll(() => api.list('/api/events?type=print.unknown')).toHaveLength(1);
    });
  },
  // Not the host's own CUPS.
  { replicas: 2, env: { CUPS_SERVER: '/nonexistent/cups.sock', DBUS_SYSTEM_BUS_ADDRESS: 'unix:path=/nonexistent' } },
);
