import { barePrint, bareRouter } from './bare.ts';
import { addHotel, inParallel, medians, print, requireHeld, startProduct } from './rig.ts';

const TURNS = { rounds: 100, warmUp: 5 };
/** Enough for V8 to have optimised the path. */
const WARM_UP_TICKETS = 1000;

export async function onePrint({ devices, report, own }) {
  const product = own(await startProduct());
  const hotel = await addHotel(product, devices);
  await print(product, hotel);
  const ticket = Buffer.from(await devices.lastTicket(hotel.index), 'base64');
  const rival = await devices.open('v7');
  const router = own(await bareRouter(rival.routerPort, 'v7'));
  const rivals = [() => print(product, hotel), () => router.addUser().then(() => barePrint(rival.printerPort, ticket))];

  const cold = await medians(rivals, TURNS);
  const others = await Promise.all(Array.from({ length: 20 }, () => addHotel(product, devices)));
  await inParallel(WARM_UP_TICKETS, others.length, (turn) => print(product, others[turn % others.length]));
  const warm = await medians(rivals, TURNS);

  const made = 1 + 4 * (TURNS.rounds + TURNS.warmUp);
  await requireHeld(devices, [hotel, rival], { users: made, tickets: made });
  report.ratio('One print against a bare script, just after a start', cold, 'ms', { atMost: 1.5 });
  report.ratio('One print against a bare script, after 1,000 tickets', warm, 'ms', { atMost: 1.5 });
}
