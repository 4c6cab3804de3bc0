import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { findProgram, lacks, tempFolder } from '../../../../test/support/processes.ts';
import { prepareMysql } from '../../../../test/support/servers.ts';
import { runForTest } from '../../../../test/support/services.ts';
import { openDatabase } from '../index.ts';

const lacksTools = lacks('openssl and mariadbd', findProgram('openssl') && findProgram('mariadbd'));

describe.skipIf(lacksTools).each([
  ['localhost', true],
  ['other-name', false],
])('MySQL with a certificate for %s', (name, isItsName) => {
  let folder;
  let mysql;
  const file = (kind) => join(folder, `${kind}.pem`);
  beforeAll(async () => {
    folder = tempFolder('tls');
    const request = `req -x509 -newkey rsa:2048 -nodes -subj /CN=${name} -keyout key.pem -out cert.pem`;
    execFileSync('openssl', request.split(' '), { cwd: folder, stdio: 'pipe' });
    mysql = await prepareMysql([`--ssl-key=${file('key')}`, `--ssl-cert=${file('cert')}`]);
    await mysql.start();
  });
  afterAll(async () => {
    await mysql?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  /** Whether the connection is encrypted, or why there is none. */
  async function connect(host, query, ca?) {
    let db;
    const start = async (on) => void (db = await openDatabase(on, { service: 'audit', entities: [], migrations: [] }));
    const env = { DATABASE_URL: `mysql://root@${host}:${mysql.port}/lobbypass?${query}`, DATABASE_TLS_CA: ca };
    try {
      await runForTest([{ name: 'audit', start }], env);
    } catch (error) {
      return error.message;
    }
    const [[{ Value: version }]] = await db.knex.raw("show status like 'Ssl_version'");
    return version.startsWith('TLS');
  }

  test('is refused, with the way out, while its authority is unknown', async () => {
    expect(await connect('localhost', 'ssl=true')).toMatch(/self.signed.*database\.tls\.ca/);
  });

  test(`is ${isItsName ? 'accepted' : 'refused'} as localhost`, async () => {
    const refused = expect.stringMatching(/does not match.*sslMode=VERIFY_CA/);
    expect(await connect('localhost', 'ssl=true', file('cert'))).toEqual(isItsName ? true : refused);
  });

  test('is accepted by its authority alone under VERIFY_CA, or at an IP address', async () => {
    expect(await connect('localhost', 'sslMode=VERIFY_CA', readFileSync(file('cert'), 'utf8'))).toBe(true);
    expect(await connect('127.0.0.1', 'ssl=true', file('cert'))).toBe(true);
  });
});
