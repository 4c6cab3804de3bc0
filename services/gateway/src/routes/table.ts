import type { Host } from '@lobbypass/runtime';
import { z } from 'zod';
import type { Doorkeeper } from '../access/doorkeeper.ts';
import { Watchers } from '../events/watchers.ts';
import { discoveryRoutes } from '../hal/discovery.ts';
import { halRoutes } from '../hal/routes.ts';
import { describeApi } from '../http/openapi.ts';
import { route, type Route } from '../http/route.ts';
import { apiDocsRoutes } from '../web/api-docs.ts';
import { batchRoutes } from './batches.ts';
import { commandRoutes } from './commands.ts';
import { deviceRoutes } from './devices.ts';
import { eventRoutes } from './events.ts';
import { reportRoutes } from './reports.ts';
import { sessionRoutes } from './session.ts';
import { VIEWS } from './views.ts';
import { voucherRoutes } from './vouchers.ts';

/** Every route under `/api`. */
export function routeTable(host: Host, doorkeeper: Doorkeeper): Route[] {
  let document: string | undefined;
  const table: Route[] = [
    ...commandRoutes,
    ...halRoutes(VIEWS),
    ...voucherRoutes,
    ...batchRoutes,
    ...deviceRoutes,
    ...eventRoutes(new Watchers(host), doorkeeper),
    ...reportRoutes,
    ...sessionRoutes(host.bus, doorkeeper),
    ...discoveryRoutes(VIEWS),
    ...apiDocsRoutes,
    route({
      method: 'GET',
      path: '/api/openapi.json',
      summary: 'Read this description of the API',
      access: 'public',
      answers: { type: 'application/json', schema: z.looseObject({ openapi: z.string() }) },
      handle: () => ({ body: (document ??= JSON.stringify(describeApi(table))) }),
    }),
  ];
  return table;
}
