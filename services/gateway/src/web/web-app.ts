import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import send from '@fastify/send';
import { Refusal } from '@lobbypass/contracts';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { nothingHere } from '../http/refuse.ts';
import { decodeUnlabelled } from '../http/text.ts';

const MAX_FOOTER_BYTES = 256 * 1024;

const POLICY =
  "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

const PAGE_HEADERS = {
  'content-security-policy': POLICY,
  'permissions-policy': 'camera=(), geolocation=(), microphone=()',
};

/** The footer is the hotel's own HTML. It may be framed by our page and may open links, but runs and loads nothing. */
const FOOTER_HEADERS = {
  'cache-control': 'no-cache',
  'content-security-policy':
    "sandbox allow-popups allow-popups-to-escape-sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'",
  'content-type': 'text/html; charset=utf-8',
  'x-frame-options': 'SAMEORIGIN',
};

async function sendFooter(folder: string, reply: FastifyReply): Promise<FastifyReply> {
  const path = join(folder, 'static', 'footer.html');
  const file = await stat(path).catch(() => undefined);
  if (!file?.isFile()) return reply.code(204).send();
  if (file.size > MAX_FOOTER_BYTES) {
    throw new Refusal('too-large', `static/footer.html is over ${MAX_FOOTER_BYTES / 1024} KiB. Shorten it.`);
  }
  return reply.headers(FOOTER_HEADERS).send(decodeUnlabelled(await readFile(path)));
}

/** The app's component library writes style tags, which the policy takes only with the nonce of this one answer. */
async function sendIndex(root: string, reply: FastifyReply): Promise<FastifyReply> {
  const nonce = randomBytes(16).toString('base64');
  const page = await readFile(join(root, 'index.html'), 'utf8').catch(() => {
    throw nothingHere();
  });
  return reply
    .headers({
      ...PAGE_HEADERS,
      'cache-control': 'no-cache',
      'content-security-policy': `${POLICY}; style-src 'self' 'nonce-${nonce}'`,
      'content-type': 'text/html; charset=utf-8',
    })
    .send(page.replace('STYLE_NONCE', nonce));
}

async function sendPage(root: string, request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
  const path = request.url.replace(/\?.*/, '');
  if (path === '/' || path === '/index.html') return sendIndex(root, reply);
  // The names under /assets/ hold a hash of their content.
  const isAsset = path.startsWith('/assets/');
  const options = { root, acceptRanges: false, cacheControl: false, dotfiles: 'ignore' } as const;

  const file = await send(request.raw, path, options);
  if (file.type !== 'file' && !isAsset && request.headers.accept?.includes('text/html')) {
    return sendIndex(root, reply);
  }
  if (file.type !== 'file') throw nothingHere();
  return reply
    .code(file.statusCode)
    .headers({ ...file.headers, ...PAGE_HEADERS })
    .header('cache-control', isAsset ? 'public, max-age=31536000, immutable' : 'no-cache')
    .send(file.stream);
}

/** Everything outside `/api`. The files hold no data, so they need no sign-in. */
export function serveWebApp(app: FastifyInstance, webRoot: string, folder: string): void {
  const publicFile = { method: ['GET', 'HEAD'], config: { access: 'public' as const } };
  app.route({ ...publicFile, url: '/static/footer.html', handler: (_request, reply) => sendFooter(folder, reply) });
  if (existsSync(join(webRoot, 'index.html'))) {
    app.route({ ...publicFile, url: '/*', handler: (request, reply) => sendPage(webRoot, request, reply) });
  } else {
    app.route({ ...publicFile, url: '/', handler: (_request, reply) => reply.redirect('/api/docs') });
  }
}
