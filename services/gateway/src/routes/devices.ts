import {
  BySite,
  checkPrinter,
  checkRouter,
  checkRouterDraft,
  Device,
  isRefusal,
  listDevices,
  listLocalPrinters,
  listPrinterStates,
  listProfiles,
  listRouterStates,
  Preview,
  PreviewFields,
  previewTicket,
  PrinterCheck,
  PrinterCheckFields,
  RouterCheck,
  RouterDraft,
} from '@lobbypass/contracts';
import { z } from 'zod';
import { ADMIN, ANY_ROLE, chainWide, DESK } from '../access/rules.ts';
import { jsonBody } from '../http/bodies.ts';
import { route, type Exchange, type Route } from '../http/route.ts';

type Condition = Pick<Device, 'state' | 'code' | 'message' | 'since' | 'checked'>;

const NEVER_DIALLED: Condition = { state: 'UNKNOWN', code: null, message: null, since: null, checked: null };
const WORST_FIRST: Device['state'][] = ['DOWN', 'WARNING', 'UNKNOWN', 'UP'];
const STATES_WITHIN_MS = 5000;

/** When the service that knows them is down, its devices are UNKNOWN and say why, and the others still show. */
async function conditions({ ask }: Exchange, command: typeof listRouterStates): Promise<(id: number) => Condition> {
  try {
    const states = new Map((await ask(command, {}, STATES_WITHIN_MS)).map((state) => [state.id, state]));
    return (id) => states.get(id) ?? NEVER_DIALLED;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const message = `The ${command.service} service of Lobbypass is not answering, so this device's state is unknown.`;
    return () => ({ ...NEVER_DIALLED, code: 'service-unavailable', message });
  }
}

export const deviceRoutes: Route[] = [
  route({
    method: 'GET',
    path: '/api/devices',
    summary: 'List the last known state of every router and printer, problems first',
    access: ANY_ROLE,
    query: BySite,
    answers: { schema: z.array(Device) },
    async handle(exchange) {
      const [named, router, printer] = await Promise.all([
        exchange.ask(listDevices, {}),
        conditions(exchange, listRouterStates),
        conditions(exchange, listPrinterStates),
      ]);
      const devices = named
        .filter(({ site }) => site === (exchange.query.site ?? site))
        .map((device): Device => ({ ...device, ...{ router, printer }[device.kind](device.id) }));
      return { body: devices.sort((a, b) => WORST_FIRST.indexOf(a.state) - WORST_FIRST.indexOf(b.state)) };
    },
  }),
  route({
    method: 'GET',
    path: '/api/routers/{id}/profiles',
    summary: "Load a router's profiles, with their names for guests",
    access: DESK,
    answers: { schema: listProfiles.output },
    handle: async ({ ask, id }) => ({ body: await ask(listProfiles, { router: id }) }),
  }),
  route({
    method: 'POST',
    path: '/api/routers/{id}/check',
    summary: 'Find what would break vouchers on a router',
    access: ADMIN,
    answers: { schema: RouterCheck },
    handle: async ({ ask, id }) => ({ body: await ask(checkRouter, { id }) }),
  }),
  route({
    method: 'POST',
    path: '/api/routers/check',
    summary: 'Check router settings that are not saved yet',
    access: ADMIN,
    body: jsonBody(RouterDraft),
    answers: { schema: RouterCheck },
    handle: async ({ ask, body }) => ({ body: await ask(checkRouterDraft, body) }),
  }),
  route({
    method: 'POST',
    path: '/api/printers/{id}/check',
    summary: 'Ask a printer for its status, and print a test page if asked to',
    access: DESK,
    repeatable: true,
    body: jsonBody(PrinterCheckFields),
    answers: { schema: PrinterCheck },
    handle: async ({ ask, id, body }) => ({ body: await ask(checkPrinter, { ...body, id }) }),
  }),
  route({
    method: 'GET',
    path: '/api/printers/local',
    summary: 'List the printers installed on the host',
    access: chainWide(ADMIN),
    answers: { schema: listLocalPrinters.output },
    handle: async ({ ask }) => ({ body: await ask(listLocalPrinters, {}) }),
  }),
  route({
    method: 'POST',
    path: '/api/tickets/preview',
    summary: 'Lay out a ticket with sample values',
    access: ADMIN,
    body: jsonBody(PreviewFields),
    answers: { schema: Preview },
    handle: async ({ ask, body }) => ({ body: await ask(previewTicket, body) }),
  }),
];
