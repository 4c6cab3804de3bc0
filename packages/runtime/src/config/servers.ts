import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { resolve } from 'node:path';
import { integer } from '@lobbypass/contracts';
import type { SettingsSource } from './settings-source.ts';

export interface MysqlConfig {
  host: string;
  port: number;
  user: string;
  password: string;
  database: string;
  /** `verifyIdentity`: the certificate must name `host`, and not only come from a trusted authority. */
  tls: { ca: string | undefined; verifyIdentity: boolean } | undefined;
}

export interface NatsConfig {
  servers: string[];
  user: string | undefined;
  password: string | undefined;
  token: string | undefined;
  /** The text of a `.creds` file. */
  credentials: string | undefined;
  tls: { ca?: string; cert?: string; key?: string } | undefined;
  /** Copies of the event stream. */
  replicas: number;
}

/** A file's text. PEM may also be given as the value itself, which spares a container a volume. */
const fileIn =
  (folder: string) =>
  (path: string): string => {
    if (path.startsWith('-----BEGIN ')) return path;
    try {
      return readFileSync(resolve(folder, path), 'utf8');
    } catch (error) {
      throw new RangeError(`names a file that cannot be read (${(error as NodeJS.ErrnoException).code})`, {
        cause: error,
      });
    }
  };

interface ServerUrl {
  url: URL;
  user: string | undefined;
  password: string | undefined;
}

function parseUrl(text: string, protocols: string[], example: string): ServerUrl {
  try {
    const url = new URL(text);
    const [user, password] = [url.username, url.password].map((part) => decodeURIComponent(part) || undefined);
    if (protocols.includes(url.protocol) && url.hostname && !url.hash) return { url, user, password };
  } catch {
    // One message serves for every way of being wrong.
  }
  throw new RangeError(`must look like ${example}, with special characters in the password percent-encoded`);
}

function parseMysqlUrl(text: string): ServerUrl {
  const parsed = parseUrl(
    text.replace(/^jdbc:/i, ''),
    ['mysql:', 'mariadb:'],
    'mysql://user:password@host:3306/database',
  );
  if (!/^\/[\w$-]+$/.test(parsed.url.pathname)) throw new RangeError('must end in the name of a database');
  return parsed;
}

/** Drivers spell this in many ways, so whatever is not a known "no" is a yes: a password must not go out in clear. */
const asksForTls = ([name, value]: [string, string]): boolean =>
  /^(use|require)?(ssl|tls)([-_]?mode)?$/i.test(name) && !/^(false|0|no|off|disabled?|prefer(red)?)$/i.test(value);

const waivesName = ([name, value]: [string, string]): boolean =>
  /^ssl[-_]?mode$/i.test(name) && /^verify[-_]ca$/i.test(value);

/** Undefined for the embedded database. */
export function readMysql(source: SettingsSource, folder: string): MysqlConfig | undefined {
  const [springUser, springPassword] = ['username', 'password'].map((key) => source.text(`spring.datasource.${key}`));
  const ca = source.read('database.tls.ca', fileIn(folder));
  const own = source.read('database.url', parseMysqlUrl);
  const spring = source.read('spring.datasource.url', (text) => {
    if (own) return undefined;
    if (!/^jdbc:hsqldb:/i.test(text)) return parseMysqlUrl(text);
    source.notices.push(
      'spring.datasource.url names HSQLDB, so the embedded database is used. HSQLDB files are not read.',
    );
    return undefined;
  });
  const server = own ?? spring;
  if (!server) return undefined;

  const { hostname, port, pathname, searchParams } = server.url;
  const host = hostname.replace(/^\[|\]$/g, '');
  // The driver cannot match a certificate to an IP address, so there an authority of one's own has to be enough.
  const verifyIdentity = ![...searchParams].some(waivesName) && !(ca && isIP(host));
  return {
    host,
    port: Number(port || 3306),
    user: server.user ?? searchParams.get('user') ?? (spring && springUser) ?? 'root',
    password: server.password ?? searchParams.get('password') ?? (spring && springPassword) ?? '',
    database: pathname.slice(1),
    tls: [...searchParams].some(asksForTls) || ca ? { ca, verifyIdentity } : undefined,
  };
}

/** Undefined for the in-process bus. */
export function readNats(source: SettingsSource, folder: string): NatsConfig | undefined {
  const servers = source.read('nats.url', (list) =>
    list
      .split(/[\s,]+/)
      .filter(Boolean)
      .map((text) =>
        parseUrl(text.includes('://') ? text : `nats://${text}`, ['nats:', 'tls:'], 'nats://user:password@host:4222'),
      ),
  );
  const [user, password, token] = ['user', 'password', 'token'].map((key) => source.text(`nats.${key}`));
  const [credentials, ca, cert, key] = ['credentials', 'tls.ca', 'tls.cert', 'tls.key'].map((name) =>
    source.read(`nats.${name}`, fileIn(folder)),
  );
  const replicas = source.read('nats.replicas', integer(1, 5)) ?? 1;
  const first = servers?.[0];
  if (!first) return undefined;

  // As in other NATS clients, a URL with a name and no password carries a token.
  const urlHoldsToken = first.password === undefined && password === undefined;
  return {
    servers: servers.map(({ url }) => url.host),
    user: user ?? (urlHoldsToken ? undefined : first.user),
    password: password ?? first.password,
    token: token ?? (urlHoldsToken ? first.user : undefined),
    credentials,
    tls: servers.some(({ url }) => url.protocol === 'tls:') || ca || cert ? { ca, cert, key } : undefined,
    replicas,
  };
}
