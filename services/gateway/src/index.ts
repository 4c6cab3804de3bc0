import { fileURLToPath } from 'node:url';
import type { Service } from '@lobbypass/runtime';
import { guardRoutes } from './access/admit.ts';
import { Doorkeeper } from './access/doorkeeper.ts';
import { createApp } from './http/app.ts';
import { mountRoutes } from './http/mount.ts';
import { routeTable } from './routes/table.ts';
import { serveWebApp } from './web/web-app.ts';

export interface GatewayOptions {
  /** The folder of the built web app. Default: `web/` beside the running bundle. */
  webRoot?: string;
}

export const createGateway = ({
  webRoot = fileURLToPath(new URL('web/', import.meta.url)),
}: GatewayOptions = {}): Service => ({
  name: 'gateway',
  async start(host) {
    const app = createApp(host);
    host.own({ close: () => app.close() });
    const doorkeeper = new Doorkeeper(host);

    guardRoutes(app, host, doorkeeper);
    mountRoutes(app, routeTable(host, doorkeeper), host);
    serveWebApp(app, webRoot, host.config.folder);

    await app.ready();
    host.serveHttp((request, response) => app.routing(request, response));
  },
});

export const gateway: Service = createGateway();
