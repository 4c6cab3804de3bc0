import { barePrint, bareRouter } from './bare.ts';
import { addHotel, medians, print, requireHeld, startProduct } from './rig.ts';

const TURNS = { rounds: 100, warmUp: 30 };

export async function onePrint({ devices, report, own }) {
  const product = own(await startProduct());
  const hotel = await addHotel(product, devices);
  await print(product, hotel);
  const ticket = Buffer.from(await devices.lastTicket(hotel.index), 'base64');
  const rival = await devices.open('v7');
  const router = own(await bareRouter(rival.routerPort, 'v7'));

  const [ours, bare] = await medians(
    [() => print(product, hotel), () => router.addUser().then(() => barePrint(rival.printerPort, ticket))],
    TURNS,
  );

  const made = 1 + 2 * (TURNS.rounds + TURNS.warmUp);
  await requireHeld(devices, [hotel, rival], { users: made, tickets: made });
  report.ratio('One print against a bare script', [ours, bare], 'ms', { atMost: 1.5 });
}
