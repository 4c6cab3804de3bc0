import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openHotel } from '../support/system.ts';
import {
  actingAs,
  button,
  choose,
  expectAccessible,
  field,
  inBrowser,
  runProduct,
  sees,
  startDevices,
} from './browser.fixture.ts';

inBrowser('the front desk', (open) => {
  const product = runProduct();

  async function openDesk(options = {}, path = '/') {
    const hotel = await openHotel(product.api, options);
    await options.prepare?.(hotel);
    const page = await open(product.urls[0] + path, { ...actingAs(await hotel.as('DESK')), ...options.browser });
    const result = page.getByRole('region', { name: 'Result' });
    return {
      ...hotel,
      page,
      result,
      code: async () => (await sees(result, 'Wi-Fi is ready'), result.locator('dd').allTextContents()),
    };
  }

  test('one press makes one voucher and one ticket, even if the press is a slow double click', async () => {
    const { page, result, code, router, printer } = await openDesk();
    const plan = button(page, /^1day/);
    await plan.click();
    const [username, password] = await code();
    await plan.click({ trial: true });
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });

    await result.getByRole('img', { name: 'QR code' }).waitFor();
    expect(await page.getByRole('combobox').count()).toBe(0);
    expect(await page.locator('body').innerText()).not.toMatch(/\bsites?\b/i);
    await expectAccessible(page);
    expect(router.users()).toMatchObject([{ name: username, password }]);
    expect(printer.tickets.map(({ text }) => text)).toEqual([expect.stringContaining(`Pass: ${password}`)]);

    await plan.dblclick();
    await expect.poll(code).not.toEqual([username, password]);
    await plan.click({ trial: true });
    expect(router.users()).toHaveLength(2);
  });

  test('a retry after lost answers shows the voucher that was made, and makes no other', async () => {
    const { page, code, router, printer } = await openDesk();
    await page.route('**/api/vouchers', async (route) => (await route.fetch(), route.abort()));
    await button(page, /^1day/).click();
    await sees(page, 'Lobbypass is not answering');
    await page.unroute('**/api/vouchers');

    await button(page, 'Try again').click();

    const [name] = await code();
    expect(router.users()).toMatchObject([{ name }]);
    expect(printer.ticketCount).toBe(1);
  });

  test('with paper out the code still shows, and prints from the browser, on another printer or after a refill', async () => {
    const spare = (await startDevices()).printer;
    const { page, result, code, router, printer } = await openDesk({
      printer: { paper: 'out' },
      prepare: ({ api }) => api.create('/api/printers', { name: 'Office', address: '127.0.0.1', port: spare.port }),
    });
    await button(page, /^1day/).click();
    const [, password] = await code();
    await sees(result, 'The printer “Desk” is out of paper');
    await expectAccessible(page);

    await page.evaluate(() => void (window.print = () => {}));
    await button(page, 'Print from browser').click();
    await page.emulateMedia({ media: 'print' });
    expect((await page.locator('body').innerText()).replace(/\s+/g, ' ')).toMatch(
      new RegExp(`^Wi-Fi User: .*${password} Plan: 1day$`),
    );
    await page.emulateMedia({ media: 'screen' });

    await button(page, 'Another printer').click();
    await page.getByRole('menuitem', { name: 'Office' }).click();
    await sees(result, 'Ticket printed on Office');
    printer.configure({ paper: 'ok' });
    await button(page, 'Reprint').click();
    await sees(result, 'Ticket printed on Desk');

    for (const { tickets } of [printer, spare])
      expect(tickets.map(({ text }) => text)).toEqual([expect.stringContaining(password)]);
    expect(router.users()).toHaveLength(1);

    await choose(page, 'Printer', 'Office');
    await page.reload();
    await expect.poll(() => field(page, 'Printer').inputValue()).toBe('Office');
  });

  test('one of 500 rooms is issued from the keyboard alone, and replacing it is made plain', async () => {
    const usernames = Array.from({ length: 500 }, (_, index) => `Room${index + 100}`);
    const { page, code, router } = await openDesk({ routerFields: { usernames } });
    const room = field(page, 'Room or username');
    await button(page, /^1day/).click({ trial: true });
    expect(await page.getByRole('option').count()).toBe(500);

    for (let tabs = 0; tabs < 15 && !(await room.evaluate((input) => input === document.activeElement)); tabs++)
      await page.keyboard.press('Tab');
    await page.keyboard.type('m43');
    expect(await page.getByRole('option').count()).toBe(10);
    for (const key of ['ArrowDown', 'ArrowDown', 'Enter', 'Enter']) await page.keyboard.press(key);
    const [username, password] = await code();
    expect(username).toBe('Room432');
    expect(await room.inputValue()).toBe('');

    await page.getByRole('option', { name: 'Room432' }).click();
    await sees(page, 'Room432 still has an active voucher');
    await button(page, /^1day.*Replace/).click();
    await expect.poll(() => router.user('Room432')?.password ?? password).not.toBe(password);
  });

  test('a press that outruns the warning about an occupied room asks first', async () => {
    const { page, code, router } = await openDesk({
      prepare: ({ api }) => api.create('/api/vouchers', { profile: '1day', username: 'Suite' }),
    });
    const { password } = router.user('Suite');
    let answer;
    const pressed = new Promise((resolve) => (answer = resolve));
    await page.route(/state=ACTIVE/, async (route) => (await pressed, route.continue()));

    await field(page, 'Username').fill('Suite');
    await button(page, /^1day/).click();
    answer();

    await sees(page.getByRole('dialog'), 'Suite still has an active voucher');
    expect(router.user('Suite').password).toBe(password);
    await button(page.getByRole('dialog'), 'Replace').click();
    expect(await code()).toEqual(['Suite', expect.not.stringContaining(password)]);
  });

  test('a Spanish browser hears of a bad check-out and a dead router in Spanish', async () => {
    const { page, api, router } = await openDesk({ browser: { locale: 'es-ES', timezoneId: 'Asia/Tokyo' } });
    const nextYear = new Date().getFullYear() + 1;
    await button(page, 'Salida, dispositivos y nota').click();
    await field(page, 'Salida').pressSequentially('0101');
    await button(page, /^1day/).click();
    await sees(page, 'Escriba la fecha y la hora completas');
    await field(page, 'Salida').fill('2020-01-01T11:00');
    await button(page, /^1day/).click();
    await sees(page, 'Elija una fecha futura');
    await field(page, 'Salida').fill(`${nextYear}-07-01T11:00`);
    await button(page, /^1day/).click();
    await sees(page, `hasta el 1 jul ${nextYear}, 11:00`);
    expect(await api.list('/api/vouchers')).toMatchObject([{ validUntil: `${nextYear}-07-01T09:00:00.000Z` }]);

    await router.stop();
    await page.reload();
    await sees(page, 'Estos son los planes que tenía la última vez');
    await button(page, /^1day/).click();
    await sees(page.getByRole('region', { name: 'Resultado' }), 'No hay conexión con el router «Lobby»');
    await expectAccessible(page);
  });

  test('a guest whose Wi-Fi does not work is found by name, and each cause is mended with one button', async () => {
    const { page, router } = await openDesk(
      {
        async prepare({ api, router }) {
          await api.create('/api/vouchers', { profile: '1day', username: 'Room7', note: 'Núñez' });
          await api.create('/api/vouchers', { profile: '1day', username: 'Room8', devices: 1 });
          for (const name of ['Room7', 'Room8']) router.logIn(name);
          router.useUp('Room7');
        },
      },
      '/guests',
    );

    await page.getByRole('searchbox').fill('nunez');
    await sees(page, 'The plan is used up');
    await expectAccessible(page);
    await button(page, 'Extend by 1day').click();
    await sees(page, 'The code works, but');

    await page.getByRole('searchbox').fill('room8');
    await sees(page, 'The device limit is reached');
    await button(page, 'Disconnect devices').click();
    await sees(page, 'Disconnected.');
    expect(router.online('Room8')).toBe(0);

    await button(page, /^Revoke$/).click();
    await button(page.getByRole('dialog'), 'Revoke').click();
    await sees(page, 'This voucher was revoked');
    expect(router.user('Room8')).toBeUndefined();
  });

  test('a batch shows its progress, then comes as a PDF, a CSV and tickets', async () => {
    const { page, router, printer } = await openDesk({}, '/batches');
    await field(page, 'How many').fill('4');
    await button(page, 'Create vouchers').click();
    await page.getByRole('progressbar', { name: '4 of 4 created' }).waitFor();

    async function download(name) {
      const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
      return readFileSync(await file.path(), 'latin1');
    }
    expect(await download('PDF, A4')).toMatch(/^%PDF/);
    expect(await download('CSV')).toContain(router.users()[3].password);
    await expectAccessible(page);
    await button(page, 'Print tickets').click();
    await button(page.getByRole('dialog'), 'Print').click();
    await sees(page, '4 of 4 printed');
    expect(printer.ticketCount).toBe(4);
  });
});
