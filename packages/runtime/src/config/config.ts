import { resolve } from 'node:path';
import { integer, oneOf, parseDuration } from '@lobbypass/contracts';
import { z } from 'zod';
import { StartupError } from '../startup-error.ts';
import { AddressRanges } from './address-ranges.ts';
import { parseQuartz } from './quartz.ts';
import { readMysql, readNats, type MysqlConfig, type NatsConfig } from './servers.ts';
import { isDecorated, PROPERTIES_FILE, SettingsSource, type Environment } from './settings-source.ts';

const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const;
const ADVISED_SECRET_LENGTH = 32;

export interface Config {
  /** The working folder, which holds `application.properties`, `backup` and `static`. */
  folder: string;
  dataDir: string;
  /** An undefined address means all of them. */
  server: { port: number; address: string | undefined; drainMs: number };
  mysql: MysqlConfig | undefined;
  nats: NatsConfig | undefined;
  secretKey: string | undefined;
  configPassword: string | undefined;
  /** Undefined `hosts` means localhost, IP addresses and this host's name. Listed ones are in lower case. */
  access: { networks: AddressRanges; hosts: string[] | undefined; proxies: AddressRanges };
  /** Undefined `networks` means all but link-local. */
  devices: { networks: AddressRanges | undefined; pollMs: number | undefined };
  /** Undefined when switched off. */
  backupCron: string | undefined;
  metricsPort: number | undefined;
  logLevel: (typeof LOG_LEVELS)[number];
  /** What the operator should hear at start. */
  notices: string[];
}

const ranges = (text: string): AddressRanges => new AddressRanges(text);
const isOff = (text: string | undefined): boolean => /^(off|none|false|-)$/i.test(text ?? '');
const Port = integer(0, 65_535);
const ListenAddress = z.union(
  [z.ipv4(), z.ipv6(), z.string().regex(/^[a-z][\w.-]*$/i)],
  'must be an address of this host',
);

function milliseconds(text: string): number {
  // Spring would read a bare 30000 as milliseconds.
  if (/^\d{4,}$/.test(text)) throw new RangeError('needs a unit, such as 30s or 5m');
  const seconds = /ms$/i.test(text) ? undefined : /^\d+$/.test(text) ? Number(text) : parseDuration(text.toLowerCase());
  if (seconds === undefined || seconds > 7 * 86_400) throw new RangeError('must be from 1s to 7d, such as 30s or 5m');
  return seconds * 1000;
}

/** A misread path would start the product on a new, empty folder. */
function folderPath(text: string): string {
  if (isDecorated(text)) throw new RangeError('must be a path alone, without quotes or a comment');
  if (/^~([\\/]|$)|^\$\w|^%\w+%/.test(text)) throw new RangeError('must be written out, without ~ or a variable');
  return text;
}

function hostNames(text: string): string[] {
  const names = text
    .toLowerCase()
    .split(/[\s,;]+/)
    .filter(Boolean);
  const bad = names.find((name) => !/^(\*\.)?[\w.-]+$/.test(name) && !z.ipv6().safeParse(name).success);
  if (bad) throw new RangeError(`holds "${bad}", which is not a host name. Leave out the scheme and port`);
  return names;
}

/** Keys of HotSpotWeb's framework that mean nothing here need no word; those that would mislead stop the start. */
function reviewUnusedKeys(source: SettingsSource): void {
  for (const key of source.unusedKeys()) {
    if (/^server\.ssl\.key\.?store$/.test(key)) {
      throw source.error(
        key,
        'is not supported. Put a TLS proxy in front, list it in access.proxies, and remove this key',
      );
    }
    if (/^spring\.(jpa\.|datasource\.)/.test(key) && !/ur[il]$/.test(key)) continue;
    // A line that is no key at all may be a pasted secret, so it is not repeated.
    const shown = /^[a-z]+(\.[a-z\d]+)+$/.test(key) ? key : 'A line';
    source.notices.push(`${shown} in ${PROPERTIES_FILE} is not a setting of Lobbypass, and is ignored.`);
  }
}

/** Throws a StartupError that names the key at fault. */
export function loadConfig(folder: string, environment: Environment): Config {
  const source = new SettingsSource(folder, environment);
  const unlessOff = <T>(key: string, read: (key: string) => T): T | undefined =>
    isOff(source.text(key)) ? undefined : read(key);

  const config: Config = {
    folder,
    dataDir: resolve(folder, source.read('data.dir', folderPath) ?? 'data'),
    server: {
      port: source.read('server.port', Port) ?? 8080,
      address: source.read('server.address', ListenAddress),
      drainMs: source.read('server.drain', milliseconds) ?? 0,
    },
    mysql: readMysql(source, folder),
    nats: readNats(source, folder),
    secretKey: source.text('secret.key'),
    configPassword: source.text('config.password'),
    access: {
      networks: source.read('access.networks', ranges) ?? ranges('loopback'),
      hosts: source.read('access.hosts', hostNames),
      proxies: source.read('access.proxies', ranges) ?? ranges('none'),
    },
    devices: {
      networks: source.read('devices.networks', ranges),
      pollMs: unlessOff('devices.poll', (key) => source.read(key, milliseconds) || undefined),
    },
    backupCron: unlessOff('backup.cron', (key) => source.read(key, parseQuartz)?.getPattern() ?? '0 0 6 * * ?'),
    metricsPort: unlessOff('metrics.port', (key) => source.read(key, Port)),
    logLevel: source.read('log.level', oneOf(LOG_LEVELS)) ?? 'info',
    notices: source.notices,
  };
  reviewUnusedKeys(source);

  if (config.nats && !config.secretKey) {
    throw new StartupError(
      'The setting secret.key is required with nats.url. Give every service the same one, such as the output of `openssl rand -hex 32`.',
    );
  }
  if (config.secretKey && config.secretKey.length < ADVISED_SECRET_LENGTH) {
    source.notices.push(`secret.key is short enough to guess. Use ${ADVISED_SECRET_LENGTH} random characters or more.`);
  }
  return config;
}
