import { setTimeout as delay } from 'node:timers/promises';
import { bareRouter } from './bare.ts';
import { addHotel, getJson, inParallel, medians, requireHeld, startProduct } from './rig.ts';

const BACK_ENDS = { v7: 'User Manager 7', v6: 'User Manager 6', none: 'HOTSPOT' };
const TURNS = { rounds: 5, warmUp: 1 };
const LARGE_TURNS = { rounds: 1, warmUp: 0 };
const POLL_MS = 20;
const MAX_POLLS = 6000;

/** From the POST until a client sees DONE. */
async function runBatch(product, hotel, count) {
  const { id } = await product.api.create('/api/batches', { router: hotel.router, profile: '1day', count });
  for (let poll = 0; poll < MAX_POLLS; poll++) {
    await delay(POLL_MS);
    if ((await getJson(`${product.urls[0]}/api/batches/${id}`)).state === 'DONE') return;
  }
  throw new Error('A batch did not finish');
}

export async function batches({ devices, report, own }) {
  const product = own(await startProduct());
  for (const [dialect, name] of Object.entries(BACK_ENDS)) {
    const hotel = await addHotel(product, devices, dialect);
    const rival = await devices.open(dialect);
    const router = own(await bareRouter(rival.routerPort, dialect));

    const [ours, bare] = await medians(
      [() => runBatch(product, hotel, 500), () => inParallel(500, 500, router.addUser)],
      TURNS,
    );
    const [large] = await medians([() => runBatch(product, hotel, 5000)], LARGE_TURNS);

    await requireHeld(devices, [hotel, rival], { users: 2 * 500 * (TURNS.rounds + TURNS.warmUp) + 5000 });
    report.ratio(`Batch of 500 against a bare script, ${name}`, [ours, bare], 'ms', { atMost: 1.5 });
    report.ratio(`Batch of 5,000 against 500, ${name}`, [large, ours], 'ms', { atMost: 11 });
  }
}
