import { createReadStream } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { nothingHere } from '../http/refuse.ts';
import { route, type Route } from '../http/route.ts';

// Only the files of this package are used. Its plugin would add routes that have no access rule, and
// swagger-ui-dist, which has the same files, reports each installation to a third party.
const swaggerFile = (name: string): string =>
  join(dirname(createRequire(import.meta.url).resolve('@fastify/swagger-ui')), 'static', name);
const SWAGGER_FILES = ['swagger-ui-bundle.js', 'swagger-ui.css'];

const POLICY =
  "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Lobbypass API</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="/api/docs/swagger-ui.css" />
  </head>
  <body>
    <div id="docs"></div>
    <script src="/api/docs/swagger-ui-bundle.js"></script>
    <script src="/api/docs/start.js"></script>
  </body>
</html>
`;

const START = `SwaggerUIBundle({
  url: '/api/openapi.json',
  dom_id: '#docs',
  docExpansion: 'none',
  deepLinking: true,
  validatorUrl: null,
});
`;

export const apiDocsRoutes: Route[] = [
  route({
    method: 'GET',
    path: '/api/docs',
    summary: 'Try the API in a browser',
    access: 'public',
    answers: { type: 'text/html' },
    handle: () => ({ headers: { 'content-security-policy': POLICY }, body: PAGE }),
  }),
  route({
    method: 'GET',
    path: '/api/docs/{name}',
    summary: 'Read a script or style sheet of that page',
    access: 'public',
    answers: { type: 'text/javascript' },
    handle({ request }) {
      const { name } = request.params as { name: string };
      if (name === 'start.js') return { body: START };
      if (!SWAGGER_FILES.includes(name)) throw nothingHere();
      return { type: extname(name) === '.css' ? 'text/css' : undefined, body: createReadStream(swaggerFile(name)) };
    },
  }),
];
