import { startPrinter, startRouter } from '@lobbypass/simulators';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { bearer, client } from './client.ts';
import { prepareProduct } from './product.ts';
import { findSecrets, rememberSecrets } from './secrets.ts';
import { lacksServers } from './servers.ts';

/**
 * Declares a suite on one running product, which `product` stands for once the tests run. At the end, every process
 * must still be alive and have logged no error, and no password or key may stand in clear anywhere.
 */
export function inMode(mode, title: string, suite: (product, mode) => void, options = {}) {
  describe.skipIf(mode === 'distributed' && lacksServers())(`${title} (${mode})`, () => {
    const product = {};
    beforeAll(async () => Object.assign(product, await prepareProduct(mode, options)).start());
    afterAll(async () => {
      const dead = product.processes.filter(({ running }) => !running).map(({ service }) => service);
      await Promise.all([...product.processes, product.nats, product.mysql].map((part) => part?.kill()));
      rememberSecrets(product.settings.CONFIG_PASSWORD);
      const leaks = findSecrets(
        product.logs(),
        [product.folder, product.nats?.folder, product.mysql?.folder].filter(Boolean),
      );
      await product.close();
      expect(leaks).toEqual([]);
      expect(
        product
          .logs()
          .split('\n')
          .filter((line) => /"level":"(error|fatal)"/.test(line)),
      ).toEqual([]);
      expect(dead).toEqual([]);
    });
    suite(product, mode);
  });
}

export function inBothModes(title: string, suite: (product, mode) => void, options = {}) {
  inMode('embedded', title, suite, options);
  inMode('distributed', title, suite, options);
}

/** What `lobbypass` gives when the command says no. */
export const refusal = (words: string | RegExp) => ({ code: 1, stdout: '', stderr: expect.stringMatching(words) });

export const TICKET = '[C][B]Wi-Fi[b]\n[L]User: ${user}\nPass: ${pass}\nPlan: ${profile}\n[CUT]';
let hotels = 0;

/**
 * A site of its own for one test, with a simulated router and printer, and an `api` whose key sees only that site.
 * `router` and `printer` configure the simulators; `routerFields` and `printerFields` what is saved about them.
 */
export async function openHotel(chainAdmin, options = {}) {
  const [router, printer] = await Promise.all([startRouter(options.router), startPrinter(options.printer)]);
  onTestFinished(() => Promise.all([router.close(), printer.close()]));

  const name = `Hotel ${++hotels}`;
  const site = await chainAdmin.create('/api/sites', { name, timeZone: 'Europe/Madrid', ...options.siteFields });
  let keys = 0;
  async function as(role: string) {
    const { key } = await chainAdmin.create('/api/apiKeys', {
      name: `${name} ${role} ${++keys}`,
      role,
      sites: [site.id],
    });
    return client(chainAdmin.base, bearer(key));
  }

  const api = await as('ADMIN');
  const ticket = await api.create('/api/tickets', { name: 'Guest', content: options.ticket ?? TICKET, site: site.id });
  const saved = {
    ticket,
    router: await api.create('/api/routers', {
      name: 'Lobby',
      address: '127.0.0.1',
      port: router.port,
      apiUser: 'admin',
      apiPassword: 'router-secret',
      ...options.routerFields,
    }),
    printer: await api.create('/api/printers', {
      name: 'Desk',
      type: 'NETWORK',
      address: '127.0.0.1',
      port: printer.port,
      ticket: ticket.id,
      ...options.printerFields,
    }),
  };
  return { site, api, as, router, printer, saved };
}
