import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { freePort, manage } from '../support/processes.ts';
import { LOBBYPASS } from '../support/product.ts';
import { openHotel } from '../support/system.ts';
import { actingAs, button, expectAccessible, field, inBrowser, runProduct, sees } from './browser.fixture.ts';

inBrowser('operations', (open) => {
  const product = runProduct();

  test('the live view misses nothing across a pause, a restart and a 503, and stays a page long', async () => {
    const { api, as } = await openHotel(product.api);
    const issue = (username: string) => api.create('/api/vouchers', { profile: '1day', username });
    await issue('guest1');
    const page = await open(`${product.urls[0]}/operations/live`, actingAs(await as('AUDITOR')));
    const rows = page.getByRole('list', { name: 'Events' }).getByRole('listitem');
    const guests = async () =>
      (await rows.allTextContents()).flatMap((text) => /issued (guest\d) for 1day on Lobby/.exec(text)?.[1] ?? []);
    await issue('guest2');
    await expect.poll(guests).toEqual(['guest2', 'guest1']);
    await expectAccessible(page);

    await button(page, 'Pause').click();
    await issue('guest3');
    await sees(page, /new events? (is|are) waiting/);
    expect(await guests()).toEqual(['guest2', 'guest1']);
    await button(page, 'Resume').click();

    await page.route('**/api/events/stream*', (route) => route.fulfill({ status: 503, body: 'No upstream' }));
    await product.processes[0].kill();
    await sees(page, 'Reconnecting');
    await product.start();
    await issue('guest4');
    await page.unroute('**/api/events/stream*');
    await expect.poll(guests).toEqual(['guest4', 'guest3', 'guest2', 'guest1']);

    await api.create('/api/batches', { profile: '1day', count: 60 });
    await sees(page, 'is ready: 60');
    expect(await rows.count()).toBe(50);
    await button(page, 'Next page').click();
    await expect.poll(guests).toEqual(['guest4', 'guest3', 'guest2', 'guest1']);

    await field(page, 'Kind of event').selectOption({ label: 'Problems' });
    await sees(page, 'Nothing has happened yet');
  });

  test('an auditor lands on the problems, the chart and the log, and can export it', async () => {
    const { api, as } = await openHotel(product.api, { printer: { paper: 'out' } });
    await api.create('/api/vouchers', { profile: '1day', username: 'Room5', print: true });
    await expect.poll(() => api.list('/api/userLogs')).toHaveLength(1);

    const page = await open(product.urls[0], actingAs(await as('AUDITOR')));

    await sees(page.getByRole('listitem').first(), 'out of paper');
    await page.locator('.recharts-bar-rectangle path').first().waitFor();
    await expectAccessible(page);
    await page.getByRole('link', { name: 'User log' }).click();
    await sees(page.getByRole('table'), 'Room5');
    await expectAccessible(page);
    const [file] = await Promise.all([page.waitForEvent('download'), button(page, 'Export CSV').click()]);
    expect(readFileSync(await file.path(), 'utf8')).toContain('Room5');
  });

  test('markup in a name stays text on every page that shows it', async () => {
    const markup = '<b id=x>{{actor}}$t(nav.desk)</b>';
    const { api } = await openHotel(product.api, {
      router: { profiles: [{ name: markup, validity: '1d' }] },
      printer: { paper: 'out' },
      routerFields: { name: markup, usernames: [markup] },
      printerFields: { name: markup },
    });
    const page = await open(product.urls[0], actingAs(api));
    await page.getByRole('option', { name: markup }).click();
    await button(page, markup).click();
    await sees(page, `The printer “${markup}” is out of paper`);
    expect(await page.locator('dd').first().textContent()).toBe(markup);
    expect(await page.locator('#x').count()).toBe(0);
    await expect.poll(() => api.list('/api/userLogs')).toHaveLength(1);

    for (const [name, text = markup] of [
      ['Guest help'],
      ['Settings'],
      ['Operations'],
      ['Live activity', `issued ${markup} for ${markup} on ${markup}`],
      ['User log'],
    ]) {
      const before = await page.title();
      await page.getByRole('link', { name }).click();
      await expect.poll(() => page.title()).not.toBe(before);
      await sees(page, text);
      expect(await page.locator('#x').count()).toBe(0);
    }
  });

  test('the demo shows its ticket leaving a simulated printer, and a chart with history', async () => {
    const url = `http://127.0.0.1:${await freePort()}`;
    const demo = manage(process.execPath, [LOBBYPASS, 'demo'], {
      env: { PATH: process.env.PATH, SERVER_PORT: new URL(url).port },
      isReady: () => demo.output.includes('Front desk'),
    });
    onTestFinished(() => demo.stop());
    await demo.start();
    const page = await open(url);

    await button(page, /^1 week/).click();

    await sees(
      page.getByRole('complementary', { name: 'Simulated printer' }),
      await page.locator('dd').last().textContent(),
    );
    await expectAccessible(page);
    await page.getByRole('link', { name: 'Operations' }).click();
    await expect.poll(() => page.locator('.recharts-bar-rectangle path').count()).toBeGreaterThan(13);
  });
});
