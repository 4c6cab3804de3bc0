// Writes this release's sample data, for later releases to open. It refuses to replace a folder that exists.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startPrinter, startRouter } from '@lobbypass/simulators';
import { PNG } from 'pngjs';
import { until } from '../support/processes.ts';
import { lobbypass, prepareProduct } from '../support/product.ts';
import { DATA, onMysql, readEverything, SETTINGS } from './data-read.ts';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const folder = new URL(`${version}/`, DATA);
mkdirSync(DATA, { recursive: true });
mkdirSync(folder);

/** One of everything, and a voucher in each state. Gives what a caller would have kept. */
async function fill(api, router, printer) {
  const { id: site } = await api.create('/api/sites', {
    name: 'Hostal Ñandú',
    timeZone: 'Europe/Madrid',
    language: 'es',
  });
  const logo = `data:image/png;base64,${PNG.sync.write(new PNG({ width: 8, height: 8 })).toString('base64')}`;
  const ticket = await api.create('/api/tickets', {
    name: 'Huésped',
    content: '[C][IMAGE]\n${user} ${pass} 5 €\n[CUT]',
    logo,
  });
  const login = { site, address: '127.0.0.1', port: router.port, apiUser: 'admin', apiPassword: 'router-secret' };
  await api.create('/api/routers', {
    ...login,
    name: 'Lobby',
    default: true,
    sequential: true,
    prefix: 'g',
    usernames: ['Room03'],
    ssid: 'Wi-Fi',
  });
  await api.create('/api/routers', {
    ...login,
    name: 'Café',
    backend: 'HOTSPOT',
    fixedPassword: true,
    validity: { '1day': '1d' },
  });
  await api.create('/api/printers', {
    site,
    name: 'Recepción',
    address: '127.0.0.1',
    port: printer.port,
    ticket: ticket.id,
    columns: 32,
  });

  const account = { name: 'desk', password: 'a sample password' };
  await api.create('/api/accounts', { ...account, role: 'DESK', sites: [site] });
  const { key } = await api.create('/api/apiKeys', { name: 'pms', role: 'ADMIN' });

  const issue = (fields) => api.create('/api/vouchers', { profile: '1day', ...fields });
  await api.get('/api/profiles');
  await issue({ username: 'Room03' });
  await issue({ username: 'Room03', note: 'Señora Núñez 🙂', devices: 3, print: true });
  await issue({ router: 2 });
  await api.create(`/api/vouchers/${(await issue()).id}/revoke`, {});
  await issue({ validUntil: new Date(Date.now() + 1500).toISOString() });
  await api.create('/api/batches', { profile: '1hour', count: 3 });
  printer.configure({ paper: 'out' });
  await issue({ print: true });
  await api.create('/api/userLogs', { site, username: 'imported', created: '2015-01-31T10:00:00Z' });

  const count = async (type) => (await api.list(`/api/events?type=${type}`)).length;
  await until(
    'the last events',
    async () => (await count('voucher.expired,batch.finished,print.failed,device.down,userLog')) === 5,
  );
  return { account, key };
}

/** Plain SQL that MySQL and MariaDB both load. */
async function dump(connection) {
  const statements = [];
  for (const [table] of (await connection.query({ sql: 'show tables', rowsAsArray: true }))[0]) {
    statements.push((await connection.query('show create table ??', [table]))[0][0]['Create Table']);
    const [rows] = await connection.query({ sql: 'select * from ??', rowsAsArray: true }, [table]);
    statements.push(...rows.map((row) => connection.format('INSERT INTO ?? VALUES (?)', [table, row])));
  }
  return `${statements.join(';\n')};\n`;
}

for (const [name, mode] of [
  ['sqlite', 'embedded'],
  ['mysql', 'distributed'],
]) {
  const [product, router, printer] = await Promise.all([
    prepareProduct(mode, { env: SETTINGS }),
    startRouter(),
    startPrinter(),
  ]);
  try {
    await product.start();
    const kept = await fill(product.api, router, printer);
    const answers = await readEverything(product.api);
    await Promise.all(product.processes.map((part) => part.stop()));

    writeFileSync(new URL(`${name}.json`, folder), `${JSON.stringify({ ...kept, answers }, null, 2)}\n`);
    if (product.mysql) writeFileSync(new URL('mysql.sql', folder), await onMysql(product.mysql, dump));
    else {
      console.log((await lobbypass(product, ['backup'])).stdout);
      copyFileSync(join(product.folder, 'backup', 'backup.tgz'), new URL('sqlite.tgz', folder));
    }
  } finally {
    await Promise.all([product, router, printer].map((part) => part.close()));
  }
}
