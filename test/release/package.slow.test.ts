import { mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import { client } from '../support/client.ts';
import { freePort, manage } from '../support/processes.ts';
import { isReady } from '../support/product.ts';
import { openHotel } from '../support/system.ts';
import { LOGO } from './logo.ts';
import { copyTrackedFiles, shell } from './pack.ts';

const { scratch, tarball, folder, bin, node24 } = inject('packed');
const fromGit = join(scratch, 'from-git');
const MAX_TARBALL_BYTES = 4 * 2 ** 20;

const filesIn = (root: string) =>
  readdirSync(root, { recursive: true })
    .filter((path) => !path.startsWith('node_modules') && statSync(join(root, path)).isFile())
    .sort();

beforeAll(async () => {
  const repository = join(scratch, 'repository');
  await copyTrackedFiles(repository);
  const commit = 'git -c user.name=Test -c user.email=test@example.com -c commit.gpgsign=false commit -qm Release';
  await shell(scratch, repository, `git init -q && git add -A && ${commit}`);
  mkdirSync(fromGit);
  await shell(scratch, fromGit, `npm init -y && npm install git+${pathToFileURL(repository)}`);
});

test('the package is small, and holds the command, the manual and nothing else', () => {
  const expected = /^(LICENSE|README\.md|package\.json|docs\/.*|packages\/cli\/(package\.json|(bin|dist)\/.*))$/;

  expect(statSync(tarball).size).toBeLessThan(MAX_TARBALL_BYTES);
  expect(filesIn(folder).filter((path) => !expected.test(path))).toEqual([]);
  expect(filesIn(folder)).toEqual(expect.arrayContaining(['LICENSE', 'README.md', 'docs/kubernetes.md']));
  expect(filesIn(join(fromGit, 'node_modules/lobbypass'))).toEqual(filesIn(folder));
});

test('no library that it installs has an install script', () => {
  const { packages } = JSON.parse(readFileSync(join(fromGit, 'package-lock.json'), 'utf8'));
  const libraries = Object.entries(packages).filter(([path]) => path !== 'node_modules/lobbypass');

  expect(libraries.filter(([, { hasInstallScript }]) => hasInstallScript).map(([path]) => path)).toEqual([]);
});

describe.each([
  ['from the tarball', bin, process.execPath],
  ['from a git URL', join(fromGit, 'node_modules/.bin/lobbypass'), process.execPath],
  ['on Node 24', bin, node24],
])('%s', (_how, lobbypass, node) => {
  async function run(command: string) {
    const port = await freePort();
    const cwd = join(scratch, `run-${port}`);
    mkdirSync(cwd);
    // Through its first line, as a shell would, with nothing but Node on the PATH.
    const env = { PATH: join(node, '..'), SERVER_ADDRESS: '127.0.0.1', SERVER_PORT: String(port) };
    const product = manage(lobbypass, [command], { cwd, env, isReady: () => isReady(port) });
    onTestFinished(() => product.kill());
    await product.start();
    return { product, api: client(`http://127.0.0.1:${port}`) };
  }

  test('`lobbypass demo` prints a ticket', async () => {
    const { product, api } = await run('demo');
    await expect.poll(() => product.output).toContain('Print another');

    const { ok, password } = (await api.get('/api/print?profile=1day')).body;

    expect(ok).toBe(true);
    await expect.poll(() => product.output).toContain(password);
    expect(await product.stop()).toBe(0);
  });

  test('`lobbypass start` makes a user, a ticket with a logo, a log entry and a PDF', async () => {
    const { product, api: admin } = await run('start');
    const { api, router, printer, saved } = await openHotel(admin, { ticket: '[IMAGE]\n${user} ${pass}\n[CUT]' });
    await api.patch(`/api/tickets/${saved.ticket.id}`, { logo: LOGO });

    const { username, password } = (await api.get('/api/print?profile=1day')).body;

    expect(router.users()).toMatchObject([{ name: username, password, plans: ['1day'] }]);
    expect(printer.tickets).toMatchObject([{ text: `${username} ${password}` }]);
    expect(printer.tickets[0].lines[0]).toMatchObject({ kind: 'image', height: 16 });
    await expect.poll(() => api.list('/api/userLogs')).toMatchObject([{ username }]);

    const { id } = await api.create('/api/batches', { profile: '1day', count: 2 });
    await expect.poll(async () => (await api.get(`/api/batches/${id}`)).body.state).toBe('DONE');
    expect((await api.get(`/api/batches/${id}/vouchers.pdf`)).text).toMatch(/^%PDF-.*DejaVu.*%%EOF\s*$/s);
    expect(await product.stop()).toBe(0);
  });

  test('the API reference and the web app come with all their files', async () => {
    const { api } = await run('start');

    for (const [page, folder] of [
      ['/api/docs', '/api/docs/'],
      ['/', '/assets/'],
    ]) {
      const { status, text } = await api.get(page);
      const files = text.match(new RegExp(`(?<=(src|href)=")${folder}[^"]+`, 'g')) ?? [];
      expect([page, status, files.some((file) => file.endsWith('.js'))]).toEqual([page, 200, true]);
      for (const file of files) expect([file, (await api.get(file)).status]).toEqual([file, 200]);
    }
  });
});
