import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findProgram, lacks, tempFolder } from '../support/processes.ts';
import { lobbypass, prepareProduct } from '../support/product.ts';
import { openHotel, refusal } from '../support/system.ts';

async function newMachine(env = {}) {
  const product = await prepareProduct('embedded', { env });
  onTestFinished(() => product.close());
  const [data, backups] = ['data', 'backup'].map((name) => join(product.folder, name));
  return { ...product, data, backups, archive: join(backups, 'backup.tgz'), process: product.processes[0] };
}

const contentsOf = (folder: string) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'latin1')]));

describe('backup and restore', () => {
  test('a backup of the running product brings everything back on an empty machine', async () => {
    const [old, spare] = await Promise.all([newMachine(), newMachine()]);
    await old.start();
    const { api, router } = await openHotel(old.api, { routerFields: { sequential: true, usernameLength: 3 } });
    const first = (await api.get('/api/print?profile=1hour')).body;

    expect(await lobbypass(old, ['backup'])).toMatchObject({ code: 0, stderr: '' });
    expect(readdirSync(old.backups)).toEqual(['backup.tgz']);
    expect(statSync(old.archive).mode & 0o777).toBe(0o600);
    await old.process.stop();
    expect(await lobbypass(spare, ['restore', old.archive])).toMatchObject({ code: 0, stderr: '' });
    await spare.start();

    const restored = api.at(spare.urls[0]);
    const second = (await restored.get('/api/print?profile=1hour')).body;
    expect(second).toMatchObject({ ok: true, username: '002' });
    expect(router.user('002').password).toBe(second.password);
    expect((await restored.list('/api/vouchers?username=001'))[0].password).toBe(first.password);
    await expect
      .poll(async () => (await restored.list('/api/userLogs')).map(({ username }) => username))
      .toEqual(['001', '002']);
    expect((await lobbypass(spare, ['audit', 'verify'])).code).toBe(0);
  });

  test('the data is replaced only by a sound archive, while nothing runs on it, and is kept aside', async () => {
    const machine = await newMachine();
    await machine.start();
    await lobbypass(machine, ['backup']);
    await machine.api.create('/api/sites', { name: 'Opened since' });

    expect(await lobbypass(machine, ['restore', machine.archive])).toEqual(refusal('is running on'));
    expect(await lobbypass(machine, ['start'], { SERVER_PORT: '0' })).toEqual(refusal('Another Lobbypass is using'));

    await machine.process.kill();
    const before = contentsOf(machine.data);
    const bytes = readFileSync(machine.archive);
    bytes[bytes.length >> 1] ^= 0xff;
    writeFileSync(join(machine.folder, 'damaged.tgz'), bytes);
    expect(await lobbypass(machine, ['restore', 'damaged.tgz'])).toEqual(refusal('is damaged.*Nothing was changed'));
    expect(await lobbypass(machine, ['restore', machine.archive], { SECRET_KEY: 'other' })).toEqual(refusal('differs'));
    expect(contentsOf(machine.data)).toEqual(before);

    const { stdout } = await lobbypass(machine, ['restore', machine.archive]);
    const aside = /former data is in (.*)\.$/m.exec(stdout)[1];
    expect(contentsOf(aside)['settings.db-wal']).toBe(before['settings.db-wal']);
    await machine.start();
    expect(await machine.api.list('/api/sites')).toHaveLength(1);
  });

  test('backup.cron writes backups, and a lost data folder never costs the last good one', async () => {
    const machine = await newMachine({ BACKUP_CRON: '* * * * * ?' });
    expect(await lobbypass(machine, ['backup'])).toEqual(refusal('there is no'));
    await machine.start();
    await machine.api.create('/api/sites', { name: 'Real' });
    await expect.poll(machine.logs).toMatch(/Wrote .*backup\.tgz, with the trail up to [1-9]/);
    expect(await machine.process.stop()).toBe(0);
    const good = readFileSync(machine.archive);

    rmSync(machine.data, { recursive: true });
    await machine.start();
    await expect.poll(machine.logs).toMatch('the data is empty');
    expect(readFileSync(machine.archive)).toEqual(good);

    await machine.api.create('/api/sites', { name: 'Begun again' });
    await expect.poll(machine.logs).toMatch('was kept as');
    await machine.process.stop();
    expect(readFileSync(join(machine.backups, /kept as (\S+tgz)/.exec(machine.logs())[1]))).toEqual(good);
  });

  test('a restore that was cut off stops the start, and says so in the log file', async () => {
    const machine = await newMachine();
    mkdirSync(machine.data);
    writeFileSync(join(machine.data, 'restoring'), '');

    expect(await lobbypass(machine, ['start', '--log-file', 'log'])).toEqual(refusal('Run lobbypass restore again'));
    expect(readFileSync(join(machine.folder, 'log'), 'utf8')).toMatch('has not finished');
  });

  test('with MySQL, both commands point to its own tools', async () => {
    const machine = await newMachine({ DATABASE_URL: 'mysql://localhost:1/lobbypass' });
    for (const command of [['backup'], ['restore', 'backup.tgz']]) {
      expect(await lobbypass(machine, command)).toEqual(refusal('mysqldump'));
    }
  });
});

describe.runIf(process.platform === 'linux')('lobbypass service', () => {
  /** A working folder with an awkward name, a folder for units, and a PATH whose only program records its calls. */
  function newHost(systemctlExit = 0) {
    const root = tempFolder('service');
    onTestFinished(() => rmSync(root, { recursive: true }));
    const [folder, units, bin] = ['B&B "100%h" $HOME', 'units', 'bin'].map((name) => join(root, name));
    [folder, units, bin].forEach((path) => mkdirSync(path));
    const script = `#!/bin/sh\necho "$@" >> '${root}/calls'\nexit ${systemctlExit}\n`;
    writeFileSync(join(bin, 'systemctl'), script, { mode: 0o755 });
    return {
      root,
      folder,
      unit: join(units, 'lobbypass.service'),
      service: (...args) => lobbypass({ folder, settings: { PATH: bin } }, ['service', ...args, '--unit-dir', units]),
      calls: () => readFileSync(join(root, 'calls'), 'utf8').trim().split('\n'),
    };
  }

  test('it installs what a dry run shows, starts, stops, and leaves the data when it goes', async () => {
    const { folder, unit, service, calls } = newHost();
    writeFileSync(join(folder, 'application.properties'), 'server.port=80');

    const { stdout } = await service('install', '--dry-run');
    expect(readdirSync(folder)).toEqual(['application.properties']);
    await service('install');
    expect(readFileSync(unit, 'utf8')).toBe(stdout);
    expect(stdout).toContain('AmbientCapabilities=CAP_NET_BIND_SERVICE');
    for (const action of ['start', 'stop', 'uninstall']) expect((await service(action)).code).toBe(0);

    expect(calls().map((call) => call.replace(' lobbypass.service', ''))).toEqual([
      ...['daemon-reload', 'enable', 'start', 'stop', 'disable --now', 'daemon-reload'],
    ]);
    expect(existsSync(unit)).toBe(false);
    expect(readdirSync(folder)).toEqual(['application.properties', 'backup', 'data']);
  });

  test('a refusal by systemctl is a failure', async () => {
    expect(await newHost(4).service('start')).toEqual(refusal('systemctl start lobbypass.service failed'));
  });

  const analyze = findProgram('systemd-analyze');
  test.skipIf(lacks('systemd-analyze', analyze))('systemd reads the unit and its paths as they are meant', async () => {
    const { folder, unit, service } = newHost();
    writeFileSync(unit, (await service('install', '--dry-run')).stdout);
    const verify = (env = {}) => spawnSync(analyze, ['verify', unit], { encoding: 'utf8', env });

    const { status, stderr } = verify();
    expect({ status, complaints: stderr.match(/.*lobbypass\.service.*/g) }).toEqual({ status: 0, complaints: null });
    const { stdout: understood } = verify({ SYSTEMD_LOG_LEVEL: 'debug' });
    expect(understood).toContain(`WorkingDirectory: ${folder}\n`);
    expect(understood).toContain(`ReadWritePaths: ${folder}/data ${folder}/backup\n`);
  });
});
