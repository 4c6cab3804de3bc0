import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { startPrinter, startRouter } from '@lobbypass/simulators';
import { describe, expect, onTestFinished, test } from 'vitest';
import { basic, bearer } from '../support/client.ts';
import { lobbypass, prepareProduct } from '../support/product.ts';
import { lacksServers } from '../support/servers.ts';
import { DATA, onMysql, readEverything, SETTINGS } from './data-read.ts';

/** Later releases may show more, but nothing less and nothing else. */
async function expectWhole(product, { answers, account, key }) {
  const [router, printer] = await Promise.all([startRouter(), startPrinter()]);
  onTestFinished(() => Promise.all([router.close(), printer.close()]));
  await product.start();
  expect(await readEverything(product.api)).toMatchObject(answers);

  const admin = product.api.withHeaders(bearer(key));
  await admin.patch('/api/routers/1', { port: router.port });
  await admin.patch('/api/printers/1', { port: printer.port });
  const { username, password } = (
    await product.api.get('/api/print?profile=1day', basic(account.name, account.password))
  ).body;

  expect(Number(username.slice(1))).toBe(answers.routers[0].nextNumber);
  expect(printer.tickets.map(({ text }) => text)).toEqual([`${username} ${password} 5 €`]);
  expect((await admin.list('/api/vouchers?q=nunez')).map(({ username }) => username)).toEqual(['Room03']);
  const { sequence, hash } = answers.events.at(-1);
  expect((await lobbypass(product, ['audit', 'verify', '--head', `${sequence}:${hash}`])).code).toBe(0);
}

describe.each(readdirSync(DATA))('data written by release %s', (release) => {
  const file = (name) => fileURLToPath(new URL(`${release}/${name}`, DATA));
  const read = (name) => readFileSync(file(name), 'utf8');
  async function prepare(mode) {
    const product = await prepareProduct(mode, { env: SETTINGS });
    onTestFinished(() => product.close());
    return product;
  }

  test('opens whole from its SQLite backup', async () => {
    const product = await prepare('embedded');

    expect((await lobbypass(product, ['restore', file('sqlite.tgz')])).stderr).toBe('');

    await expectWhole(product, JSON.parse(read('sqlite.json')));
  });

  test.skipIf(lacksServers())('opens whole on MySQL', async () => {
    const product = await prepare('distributed');

    await product.mysql.start();
    await onMysql(product.mysql, (connection) => connection.query(read('mysql.sql')));

    await expectWhole(product, JSON.parse(read('mysql.json')));
  });
});
