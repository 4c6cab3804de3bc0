import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Secrets } from '@lobbypass/runtime';
import Sqlite from 'libsql';
import { Header } from 'tar';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { tempFolder } from '../../../../test/support/processes.ts';
import { BadArchive, peekManifest, unpackAndCheck } from './archive.ts';
import { checksums, CONTENTS, OWNERS } from './manifest.ts';

const root = tempFolder('archive');
afterAll(() => rmSync(root, { recursive: true }));
let folders = 0;
const newFolder = () => mkdirSync(join(root, String(++folders)), { recursive: true });

let good: Record<string, Buffer>;
beforeAll(() => {
  const folder = newFolder();
  const proof = new Secrets('the key').digest('key check', '');
  for (const owner of OWNERS) {
    const db = new Sqlite(join(folder, `${owner}.db`));
    db.exec(`create table ${owner}_facts (name primary key, value)`);
    db.exec(`insert into ${owner}_facts values ('secret-key', '${proof}')`);
    db.close();
  }
  writeFileSync(join(folder, 'secret.key'), 'the key\n');
  good = Object.fromEntries(CONTENTS.map((name) => [name, readFileSync(join(folder, name))]));
});

function entry(path: string, content: Buffer | string = '', more = {}) {
  const body = Buffer.from(content);
  const block = Buffer.alloc(512);
  new Header({ path, size: body.length, type: 'File', mode: 0o600, ...more }).encode(block);
  return Buffer.concat([block, body, Buffer.alloc(-body.length & 511)]);
}

/** The entries of an archive with `changes`, under a manifest that agrees with them. */
async function entries(changes = {}, manifest = {}) {
  const folder = newFolder();
  const files = Object.entries({ ...good, ...changes });
  for (const [name, content] of files) writeFileSync(join(folder, name), content);
  const described = {
    ...{ format: 1, release: '1.0.0', created: '2026-03-01T06:00:00.000Z', trailHead: { sequence: 7, hash: 'ab' } },
    ...{ sha256: await checksums(folder), ...manifest },
  };
  return [entry('manifest.json', JSON.stringify(described)), ...files.map(([name, content]) => entry(name, content))];
}

const pack = (parts: Buffer[]) => gzipSync(Buffer.concat([...parts, Buffer.alloc(1024)]));
function save(bytes: Buffer) {
  const path = join(newFolder(), 'backup.tgz');
  writeFileSync(path, bytes);
  return path;
}

test('a whole archive is accepted, in any order', async () => {
  const archive = save(pack((await entries()).toReversed()));
  expect(await unpackAndCheck(archive, newFolder())).toMatchObject({ key: 'the key' });
  expect(await peekManifest(archive)).toMatchObject({ trailHead: { sequence: 7 } });
});

const whole = async () => pack(await entries());
const plus = async (extra: Buffer) => pack([...(await entries()), extra]);
const withZeroedPage = (bytes: Buffer) => Buffer.from(bytes).fill(0, 8192, 8300);

test.each([
  ['an empty file', async () => Buffer.alloc(0), 'is damaged'],
  ['something else', async () => randomBytes(2000).fill(1, 0, 2), 'incorrect header'],
  ['a zipped text', async () => gzipSync('hello '.repeat(500)), 'is damaged'],
  ['a download that was cut short', async () => (await whole()).subarray(0, -4), 'unexpected end'],
  ['a missing file', async () => pack((await entries()).slice(0, -1)), 'lacks secret.key'],
  ['a file twice', () => plus(entry('audit.db')), 'once each'],
  ['a path outside', () => plus(entry('../outside', 'x')), 'nothing else'],
  ['a link', async () => pack([entry('audit.db', '', { type: 'SymbolicLink', linkpath: 'x' })]), 'nothing else'],
  ['a huge file', async () => pack([entry('audit.db', '', { size: 2 ** 40 })]), 'audit.db is over'],
  ['endless padding', () => plus(Buffer.alloc(2 ** 22)), 'more than its files'],
  ['a changed file', async () => pack(await entries({}, { sha256: {} })), 'does not match its checksum'],
  [
    'a broken database',
    async () => pack(await entries({ 'audit.db': withZeroedPage(good['audit.db']) })),
    /integrity|malformed/,
  ],
  ['a file that is no database', async () => pack(await entries({ 'audit.db': 'x'.repeat(5000) })), 'not a database'],
  ['the key of other data', async () => pack(await entries({ 'secret.key': 'another' })), 'does not belong'],
  ['a later format', async () => pack(await entries({}, { format: 2 })), 'later release'],
])('%s is refused with the reason', async (_, make, reason) => {
  const folder = newFolder();
  const error = await unpackAndCheck(save(await make()), folder).catch((thrown) => thrown);

  expect(error).toBeInstanceOf(BadArchive);
  expect(error.message).toMatch(reason);
  expect(readdirSync(root)).not.toContain('outside');
});
