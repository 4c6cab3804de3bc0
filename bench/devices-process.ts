// The simulators, in a process of their own so that they share no event loop with what is measured.
import { startLink, startPrinter, startRouter } from '@lobbypass/simulators';

const ROUND_TRIP_MS = 20;
const ROUTER_WORK_MS = 1;
const hotels = [];

const calls = {
  async open(dialect) {
    const router = await startRouter({ dialect, workMs: ROUTER_WORK_MS, commandLog: 0 });
    const printer = await startPrinter({ keepTickets: 1 });
    const links = await Promise.all(
      [router, printer].map(({ port }) => startLink({ target: port, roundTripMs: ROUND_TRIP_MS })),
    );
    return {
      index: hotels.push({ router, printer, links }) - 1,
      routerPort: links[0].port,
      printerPort: links[1].port,
    };
  },
  /** What these hotels' devices really hold. */
  count(indexes) {
    const chosen = indexes.map((index) => hotels[index]);
    const users = chosen.flatMap(({ router }) => [...router.users(), ...router.hotspotUsers()]);
    return {
      users: users.filter(({ plans }) => plans.length === 1).length,
      tickets: chosen.reduce((sum, { printer }) => sum + printer.ticketCount, 0),
    };
  },
  lastTicket: (index) => Buffer.from(hotels[index].printer.received.at(-1)).toString('base64'),
  async setReachable(index, how) {
    for (const link of hotels[index].links) {
      link.blackhole(how === 'silent');
      await (how === 'dead' ? link.stop() : link.start());
    }
  },
};

process.on('message', async ({ id, name, args }) => process.send({ id, result: await calls[name](...args) }));
process.on('disconnect', () => process.exit());
