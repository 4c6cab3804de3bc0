import { rememberSecrets } from './secrets.ts';

/** A caller of the HTTP API. Bodies are JSON unless they are text already; answers are parsed when they are JSON. */
export function client(base: string, defaultHeaders: Record<string, string> = {}) {
  async function send(method: string, path: string, body?: unknown, headers = {}) {
    const response = await fetch(new URL(path, base), {
      method,
      headers: { ...(body === undefined ? {} : { 'content-type': 'application/json' }), ...defaultHeaders, ...headers },
      body: body === undefined || typeof body === 'string' ? body : JSON.stringify(body),
      redirect: 'manual',
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    const isJson = text !== '' && /json/.test(response.headers.get('content-type') ?? '');
    const answer = isJson ? JSON.parse(text) : undefined;
    rememberSecrets(body?.password, body?.apiPassword, answer?.key);
    return { status: response.status, headers: response.headers, bytes, text, body: answer };
  }

  return {
    base,
    headers: defaultHeaders,
    send,
    get: (path: string, headers?) => send('GET', path, undefined, headers),
    post: (path: string, body?, headers?) => send('POST', path, body, headers),
    put: (path: string, body, headers?) => send('PUT', path, body, headers),
    patch: (path: string, body, headers?) => send('PATCH', path, body, headers),
    delete: (path: string, headers?) => send('DELETE', path, undefined, headers),
    /** The item that a POST made. Throws if it was refused. */
    async create(path: string, body) {
      const answer = await send('POST', path, body);
      if (answer.status >= 300) throw new Error(`POST ${path}: ${answer.status} ${answer.text}`);
      return answer.body;
    },
    /** The items of one page. Throws if it was refused. */
    async list(path: string) {
      const answer = await send('GET', path);
      if (answer.status !== 200) throw new Error(`GET ${path}: ${answer.status} ${answer.text}`);
      return Object.values(answer.body._embedded ?? {})[0] ?? [];
    },
    withHeaders: (headers) => client(base, { ...defaultHeaders, ...headers }),
    /** The same caller, at another gateway. */
    at: (otherBase: string) => client(otherBase, defaultHeaders),
  };
}

export const bearer = (key: string) => ({ authorization: `Bearer ${key}` });
export const basic = (name: string, password: string) => ({
  authorization: `Basic ${Buffer.from(`${name}:${password}`).toString('base64')}`,
});
