import { setTimeout as delay } from 'node:timers/promises';
import { addHotel, inParallel, percentile, print, requireHeld, startProduct } from './rig.ts';

const TICKETS = 20_000;
const SAMPLE_EVERY = 250;

export async function memory({ devices, report, own }) {
  const product = own(await startProduct());
  await delay(5000);
  report.figure('Memory when idle', await product.memoryMb(), 'MB', { atMost: 200 });

  const hotels = [];
  await inParallel(100, 4, async () => hotels.push(await addHotel(product, devices)));
  const samples = [];
  await inParallel(TICKETS, 50, async (turn) => {
    await print(product, hotels[turn % hotels.length]);
    if (turn % SAMPLE_EVERY === 0) samples.push(await product.memoryMb());
  });

  await requireHeld(devices, hotels, { users: TICKETS, tickets: TICKETS });
  // The first quarter is left out, since caches fill and the heap finds its size.
  const quarter = (which) =>
    percentile(samples.slice(((which - 1) * samples.length) / 4, (which * samples.length) / 4), 0.5);
  report.ratio('Memory over 20,000 tickets, last quarter against second', [quarter(4), quarter(2)], 'MB', {
    atMost: 1.1,
  });
}
