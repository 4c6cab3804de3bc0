import { isIPv6 } from 'node:net';
import { StartupError, type Config } from '@lobbypass/runtime';
import { z } from 'zod';
import { neutralise } from './format.ts';

export type Query = Record<string, string | number | undefined>;

/** The gateway may be back in a moment. */
export class Unavailable extends StartupError {}

export interface Gateway {
  get(path: string, query: Query, accept: string): Promise<Response>;
}

function ownUrl({ server: { address, port } }: Config): string {
  const host = address === undefined || /^(0\.0\.0\.0|::)$/.test(address) ? '127.0.0.1' : address;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

function parseBase(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new StartupError('--url must look like https://host:8080. Give credentials with --key or LOBBYPASS_KEY.');
  }
  return new URL(`${url.origin}${url.pathname.replace(/(\/api)?\/*$/, '')}/api/`);
}

/** `config.password` goes only to this machine's own gateway, never to a `--url`. */
export function findGateway(loadConfig: () => Config, { url, key }: { url?: string; key?: string }): Gateway {
  const config = url === undefined ? loadConfig() : undefined;
  const base = parseBase(config ? ownUrl(config) : (url ?? ''));
  if (key && !/^\s*[!-~]+\s*$/.test(key)) throw new StartupError('The key is not an API key of Lobbypass.');
  const basic = config?.configPassword && `Basic ${Buffer.from(`admin:${config.configPassword}`).toString('base64')}`;
  const authorization = key ? `Bearer ${key.trim()}` : basic;

  return {
    async get(path, query, accept) {
      const target = new URL(path, base);
      for (const [name, value] of Object.entries(query)) {
        if (value !== undefined) target.searchParams.set(name, String(value));
      }
      const headers = { accept, ...(authorization && { authorization }) };
      const response = await fetch(target, { headers, redirect: 'manual' }).catch((error: Error) => {
        const { code, message } = (error.cause ?? error) as NodeJS.ErrnoException;
        throw new Unavailable(`Cannot reach Lobbypass at ${base.origin} (${code ?? message}).`);
      });
      if (response.ok) return response;

      const body: unknown = await response.json().catch(() => undefined);
      const reason = z.object({ message: z.string() }).safeParse(body).data?.message ?? '';
      const hint = [401, 403].includes(response.status) ? ' Give an API key with --key or LOBBYPASS_KEY.' : '';
      const message = neutralise(`${base.origin} answered ${response.status}. ${reason}${hint}`.trim());
      throw response.status >= 500 || response.status === 429 ? new Unavailable(message) : new StartupError(message);
    },
  };
}
