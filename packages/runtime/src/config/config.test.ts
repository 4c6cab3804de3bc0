import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { tempFolder } from '../../../../test/support/processes.ts';
import { loadConfig } from './config.ts';

function load(content: string | Buffer, environment = {}, name = 'application.properties') {
  const folder = tempFolder('config');
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), content);
  return loadConfig(folder, environment);
}

describe('application.properties', () => {
  test("HotSpotWeb's own file gives the defaults, and says that its database is not read", () => {
    const config = load(
      [
        '#Backup Schedule',
        'backup.cron=0 0 6 * * ?',
        '#Config password',
        'config.password=',
        'spring.datasource.url=jdbc:hsqldb:file:db/hotspot',
        'spring.datasource.username=sa',
        'spring.datasource.driver-class-name=org.hsqldb.jdbcDriver',
        'spring.jpa.hibernate.ddl-auto=update',
      ].join('\r\n'),
    );

    expect(config).toEqual({ ...load(''), folder: config.folder, dataDir: config.dataDir, notices: config.notices });
    expect(config).toMatchObject({ server: { port: 8080 }, backupCron: '0 0 6 * * ?', configPassword: undefined });
    expect(config.notices).toEqual([expect.stringContaining('HSQLDB')]);
  });

  const TEXT = 'server.port=9090\nconfig.password=contraseña\n';
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  test.each([
    ['UTF-8', TEXT],
    ['UTF-8 with a BOM', `\uFEFF${TEXT}`],
    ['UTF-16', utf16(`\uFEFF${TEXT}`)],
    ['UTF-16 without a BOM', utf16(TEXT)],
    ['big-endian UTF-16', utf16(`\uFEFF${TEXT}`).swap16()],
    ['UTF-8 under an old Latin-1 comment', Buffer.concat([Buffer.from('# hôtel\n', 'latin1'), Buffer.from(TEXT)])],
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['CR', TEXT.replaceAll('\n', '\r')],
    ['a final Ctrl-Z', `${TEXT}\u001A`],
    ['decomposed accents', TEXT.normalize('NFD')],
    ['stray spaces', '\u00A0 server.port \t= 9090 \t\n\tconfig.password : contraseña\u00A0'],
    ["Java's escapes", 'server.port 9090\nconfig.password=contra\\\r\n    se\\u00f1a'],
    ['keys as variables', 'SERVER_PORT=9090\nConfig-Password=contraseña'],
    ['references', 'server.port=${PORT:9090}\nword=contraseña\nconfig.password=${word}'],
    ['a comment that ends in a backslash', `# on D:\\\n${TEXT}`],
  ])('is read the same with %s', (_, content) => {
    expect(load(content)).toMatchObject({ server: { port: 9090 }, configPassword: 'contraseña', notices: [] });
  });

  test.each([
    [Buffer.from(TEXT, 'latin1'), 'contraseña', 'config.password was read as Western European'],
    ['config.password="hunter2"', '"hunter2"', 'The quotes or # in config.password are part of its value'],
    ['config.password=hunter2 # new', 'hunter2 # new', 'The quotes or # in config.password'],
    ['config.password=hunter2\nconfig.password=', undefined, 'config.password is in application.properties twice'],
    ['config.pasword=hunter2', undefined, 'config.pasword in application.properties is not a setting'],
    ['spring.datasource.jdbc-url=hunter2', undefined, 'spring.datasource.jdbc.url in'],
    ['hunter2', undefined, 'A line in application.properties'],
  ])('what may not be meant gets a notice that repeats no secret: %s', (content, password, notice) => {
    const { configPassword, notices } = load(content);
    expect(configPassword).toBe(password);
    expect(notices).toEqual([expect.stringContaining(notice)]);
    expect(notices[0]).not.toContain('hunter2');
  });

  test('a file that Notepad named gets a notice', () => {
    expect(load(TEXT, {}, 'application.properties.txt').notices).toEqual([expect.stringContaining('.txt is not read')]);
  });

  test('the environment wins, but a blank variable lifts no password', () => {
    const config = load(TEXT, { SERVER_PORT: ' 7070 ', CONFIG_PASSWORD: '' });
    expect(config).toMatchObject({ server: { port: 7070 }, configPassword: 'contraseña' });
    expect(() => load('', { SERVER_PORT: 'http' })).toThrow('server.port (in SERVER_PORT) must be');
  });

  test('a doubled backslash is one, and a schedule or a poll can be switched off', () => {
    const config = load('config.password=a\\\\tb\\\\\nbackup.cron=OFF\ndevices.poll=0\nserver.drain=1m 30s');
    expect(config).toMatchObject({ configPassword: 'a\\tb\\', backupCron: undefined, server: { drainMs: 90_000 } });
    expect(config.devices.pollMs).toBeUndefined();
  });

  test.each([
    ['server.port=8,080', 'whole number'],
    ['server.port=65536', 'whole number'],
    ['server.address=127.0.0.1:8080', 'address of this host'],
    ['server.ssl.key-store=keys.jks', 'not supported'],
    ['log.level=loud', 'one of'],
    ['data.dir=C:\\temp\\new', 'single backslash'],
    ['data.dir=D:\\\r\nconfig.password=hunter2', 'single backslash'],
    ['data.dir="/srv/lobby pass"', 'without quotes'],
    ['data.dir=data # here', 'without quotes or a comment'],
    ['data.dir=~/data', 'written out'],
    ['config.password=hunter\\2', 'single backslash'],
    ['config.password=hunter${2}', 'names no plain value'],
    ['config.password=hunter\uFFFD2', 'cannot be read'],
    ['access.networks=10.1', 'not an address'],
    ['access.hosts=http://desk:8080', 'not a host name'],
    ['devices.poll=30000', 'needs a unit'],
    ['devices.poll=500ms', 'from 1s'],
    ['backup.cron=0 6 * * *', 'has 5 fields'],
    ['database.url=mysql://root:hunter#2@localhost/db', 'percent-encoded'],
    ['database.url=mysql://localhost', 'name of a database'],
    ['spring.datasource.url=jdbc:postgresql://localhost/db', 'must look like mysql'],
    ['nats.url=http://localhost', 'must look like nats'],
    ['nats.tls.ca=missing.pem', 'cannot be read'],
  ])('%j stops the start, naming its key', (line, complaint) => {
    const key = line.split('=')[0].replace('-', '.');
    expect(() => load(line)).toThrow(`The setting ${key} (in application.properties)`);
    expect(() => load(line)).toThrow(complaint);
    expect(() => load(line)).not.toThrow('hunter');
  });

  test('a value in two encodings is refused', () => {
    const mixed = Buffer.concat([Buffer.from('config.password=café'), Buffer.from('é', 'latin1')]);
    expect(() => load(mixed)).toThrow('Save the file as UTF-8');
  });

  test('a file over 1 MiB is refused', () => {
    expect(() => load('#'.repeat(2 ** 20 + 1))).toThrow('larger than 1 MiB');
  });
});

describe('servers', () => {
  const SPRING = [
    'spring.datasource.url=jdbc\\:mysql\\://localhost/hotspot?useSSL=false',
    'spring.datasource.username=hotel',
    'spring.datasource.password=p@ss:word#1',
  ].join('\n');

  test("HotSpotWeb's MySQL settings work as they are, and database.url wins over them", () => {
    const server = { host: 'localhost', port: 3306, user: 'hotel', password: 'p@ss:word#1', database: 'hotspot' };
    expect(load(SPRING)).toMatchObject({ mysql: { ...server, tls: undefined }, notices: [] });
    expect(load(SPRING, { DATABASE_URL: 'mysql://me:a%40b@[::1]:3307/own' }).mysql).toEqual({
      ...{ host: '::1', port: 3307, user: 'me', password: 'a@b', database: 'own' },
    });
  });

  test.each(['useSSL=true', 'ssl=1', 'tls=true', 'sslmode=require', 'ssl-mode=VERIFY_IDENTITY', 'a=b&requireSSL=TRUE'])(
    '%s never gives a connection in clear',
    (query) => expect(load(`database.url=mysql://localhost/db?${query}`).mysql.tls).toBeDefined(),
  );

  test('NATS takes several servers with credentials, and needs a secret.key', () => {
    const url = 'nats.url=nats://me:a%2Cb@localhost:4222, tls://localhost:4223';
    expect(() => load(url)).toThrow('secret.key is required');
    expect(load(url, { SECRET_KEY: 'short' })).toMatchObject({
      nats: { servers: ['localhost:4222', 'localhost:4223'], user: 'me', password: 'a,b', tls: {} },
      notices: [expect.stringContaining('short enough to guess')],
    });
    expect(load('nats.url=t0ken@localhost\nsecret.key=k').nats).toMatchObject({ token: 't0ken', user: undefined });
  });
});
