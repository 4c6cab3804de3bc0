import { startLink, startPrinter, startRouter } from '@lobbypass/simulators';

const TICKET = 'User: ${user}\nPass: ${pass}\nKey: ${note}\n[CUT]';
const KINDS = [
  [{ dialect: 'v7' }, {}],
  [{ dialect: 'v7' }, { sequential: true, prefix: 's' }],
  [{ dialect: 'v6' }, {}],
  [{ dialect: 'none' }, { backend: 'HOTSPOT', validity: { '1day': '1d' } }],
];

/** Four hotels of different kinds, each with its devices behind links that can be cut. */
export function openHotels(api) {
  return Promise.all(
    KINDS.map(async ([options, fields], index) => {
      const router = await startRouter({ ...options, commandLog: 0, workMs: 1 });
      const printer = await startPrinter({ singleConnection: 'stall' });
      const [routerLink, printerLink] = await Promise.all(
        [router, printer].map(({ port }) => startLink({ target: port, roundTripMs: 20 })),
      );
      router.addUser({ name: 'staff', password: 'theirs', comment: 'stranger', hotspot: fields.backend === 'HOTSPOT' });

      const name = `Hotel ${index + 1}`;
      const { id: site } = await api.create('/api/sites', { name });
      const device = { name, site, address: '127.0.0.1' };
      const { id: ticket } = await api.create('/api/tickets', { name, site, content: TICKET });
      const saved = await api.create('/api/routers', {
        ...device,
        ...fields,
        port: routerLink.port,
        apiUser: 'admin',
        apiPassword: 'router-secret',
      });
      await api.create('/api/printers', { ...device, port: printerLink.port, ticket });

      return {
        site,
        routerId: saved.id,
        router,
        printer,
        routerLink,
        printerLink,
        /** For each key, every answer that named a voucher. */
        replies: new Map(),
        batchCount: 0,
        close: () => Promise.all([routerLink, printerLink, router, printer].map((part) => part.close())),
      };
    }),
  );
}

async function listAll(api, path) {
  const items = [];
  for (let page = 0; items.length === page * 1000; page++)
    items.push(...(await api.list(`${path}&size=1000&page=${page}`)));
  return items;
}

export const witnesses = async (api, { site, router, printer, replies, batchCount }) => ({
  replies,
  batchCount,
  vouchers: await listAll(api, `/api/vouchers?site=${site}`),
  logs: await listAll(api, `/api/userLogs?site=${site}`),
  users: [...router.users(), ...router.hotspotUsers()],
  orphanPlans: router.orphanPlans(),
  paper: printer.tickets.map(({ text }) => text),
});
