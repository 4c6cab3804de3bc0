import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { basic, bearer } from '../support/client.ts';
import { openHotel } from '../support/system.ts';
import {
  actingAs,
  button,
  expectAccessible,
  field,
  inBrowser,
  runProduct,
  sees,
  startDevices,
} from './browser.fixture.ts';

const link = (page, name: string) => page.getByRole('link', { name, exact: true });

inBrowser('settings', (open) => {
  describe('of a new installation', () => {
    const product = runProduct();

    test('lead from router to printer to a first ticket', async () => {
      const { router, printer } = await startDevices({ router: { useProfiles: false } });
      const page = await open(product.urls[0]);
      await expectAccessible(page);
      await link(page, 'Connect your router').click();

      await field(page, 'Name').fill('Lobby');
      await field(page, 'Address').fill('http://127.0.0.1');
      await field(page, 'Port').fill(String(router.port));
      await field(page, 'API user').fill('admin');
      await field(page, 'API password').fill('router-secret');
      await button(page, 'Save').click();
      await sees(page, 'without http://');
      expect(await field(page, 'Address').getAttribute('aria-invalid')).toBe('true');

      await field(page, 'Address').fill('127.0.0.1');
      await button(page, 'Load profiles').click();
      await sees(page.getByRole('list', { name: 'Profiles' }), '1day');
      await sees(page.getByRole('alert').filter({ hasText: 'Profiles are not applied' }), 'use-profiles=yes');
      await button(page, 'Copy').click();
      await sees(page, 'Copied');
      expect(await product.api.list('/api/routers')).toEqual([]);
      await field(page, 'Prefix').fill('g-');
      await page.getByRole('switch', { name: 'Number the usernames' }).check();
      await sees(page.getByRole('table'), 'g-000001');
      expect(await page.locator('body').innerText()).not.toMatch(/\bsites?\b/i);
      await expectAccessible(page);
      await button(page, 'Save').click();

      await link(page, 'Go on without a printer').waitFor();
      await field(page, 'Name').fill('Desk');
      await field(page, 'Address').fill('127.0.0.1');
      await field(page, 'Port').fill(String(printer.port));
      await button(page, 'Save').click();

      await button(page, /^1day/).click();
      await sees(page, 'Ticket printed on Desk');
      expect(printer.tickets[0].text).toContain('g-000001');
    });

    test('static/footer.html takes the place of the footer', async () => {
      const page = await open(product.urls[0]);
      await sees(page.getByRole('contentinfo'), 'Guest Wi-Fi for hotels');

      mkdirSync(join(product.folder, 'static'));
      writeFileSync(join(product.folder, 'static/footer.html'), '<p style="color: navy">Dial 9 for help</p>');
      await page.reload();

      await sees(page.frameLocator('footer iframe[sandbox]'), 'Dial 9 for help');
      expect(await page.getByText('Guest Wi-Fi for hotels').count()).toBe(0);
    });
  });

  describe('behind config.password', () => {
    const product = runProduct({ CONFIG_PASSWORD: 'the admin password' });
    const admin = () => product.api.withHeaders(basic('admin', 'the admin password'));

    async function signIn(page, name: string, password: string) {
      await field(page, 'Account').fill(name);
      await field(page, 'Password').fill(password);
      await button(page, 'Sign in').click();
    }

    test('are closed to a desk account, and open to an administrator', async () => {
      const page = await open(`${product.urls[0]}/settings/accounts/new`);
      await signIn(page, 'admin', 'a wrong guess');
      await sees(page, 'The account or password is wrong');
      await expectAccessible(page);
      await signIn(page, 'admin', 'the admin password');
      await field(page, 'Name').fill('night-desk');
      await field(page, 'Password').fill('a desk password');
      await expectAccessible(page);
      await button(page, 'Save').click();
      await sees(page, 'night-desk is saved');
      await button(page, 'Signed in as admin').click();
      await button(page, 'Sign out').click();

      await signIn(page, 'night-desk', 'a desk password');

      await sees(page, 'Your account cannot open them');
      expect(await link(page, 'Settings').count()).toBe(0);
      expect(await page.evaluate(async () => (await fetch('/api/accounts')).status)).toBe(403);
    });

    test('saving a router keeps its password, and never turns its counter back', async () => {
      const { api, saved } = await openHotel(admin(), { routerFields: { sequential: true, usernameLength: 3 } });
      const page = await open(`${product.urls[0]}/settings/routers/${saved.router.id}`, actingAs(api));
      await field(page, 'Name').fill('Terrace');
      await api.create('/api/vouchers', { profile: '1day' });

      await button(page, 'Save').click();

      await sees(page, 'Terrace is saved');
      await expectAccessible(page);
      expect(await api.create('/api/vouchers', { profile: '1day' })).toMatchObject({ username: '002' });
    });

    test('a ticket is styled with buttons, given a logo and previewed, and a printer prints a test page', async () => {
      const { api, saved, printer } = await openHotel(admin());
      const page = await open(`${product.urls[0]}/settings/tickets/new`, actingAs(api));
      const preview = page.getByRole('region', { name: 'Preview' });
      await sees(preview, 'Enjoy your stay');

      await field(page, 'Name').fill('Summer');
      await field(page, 'Content').fill('Sunny days ${usr}');
      await field(page, 'Content').selectText();
      await button(page, 'Bold').click();
      const logo = PNG.sync.write(new PNG({ width: 64, height: 32 }));
      await page.locator('input[type=file]').setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer: logo });
      await preview.getByRole('img', { name: 'Image' }).waitFor();
      await sees(preview, '${usr} is not a known value');
      await expectAccessible(page);
      await button(page, 'Save').click();
      await sees(page, 'Summer is saved');
      expect((await api.list('/api/tickets')).at(-1)).toMatchObject({
        content: '[C][IMAGE]\n[L][B]Sunny days ${usr}[b]',
        logo: expect.stringContaining(logo.toString('base64')),
      });

      await link(page, 'Printers').click();
      await link(page, saved.printer.name).click();
      await button(page, 'Print a test page').click();
      await sees(page, 'Ticket printed on Desk');
      expect(printer.ticketCount).toBe(1);
      await expectAccessible(page);
    });

    test('a site is added, and a key for it is shown once', async () => {
      const page = await open(`${product.urls[0]}/settings/sites/new`, actingAs(admin()));
      await field(page, 'Name').fill('Seaside');
      await expectAccessible(page);
      await button(page, 'Save').click();
      await sees(page, 'Seaside is saved');
      await link(page, 'API keys').click();
      await link(page, 'Add an API key').click();
      await field(page, 'Name').fill('Check-in');
      await page.getByRole('switch', { name: 'All sites' }).uncheck();
      await field(page, 'Sites').fill('seas');
      await page.getByRole('option', { name: 'Seaside' }).click();
      await field(page, 'Name').press('Enter');

      const key = await page.locator('code').textContent();
      await expectAccessible(page);
      await link(page, 'I have copied it').click();
      await link(page, 'Check-in').click();
      await button(page, 'Delete').waitFor();

      expect(await page.content()).not.toContain(key);
      expect(await product.api.withHeaders(bearer(key)).list('/api/sites')).toMatchObject([{ name: 'Seaside' }]);
    });
  });
});
