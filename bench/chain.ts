import { setTimeout as delay } from 'node:timers/promises';
import { addHotel, inParallel, percentile, print, requireHeld, startProduct, timeMs, tryToPrint } from './rig.ts';

const DESKS = 50;
const TICKETS = 2000;
/** The share of the measured rate at which latency is compared. At full load, it would only show the queue. */
const LOAD = 0.4;
const LATENCY_REQUESTS = 1000;
/** One stall of a shared machine can decide a p99, so well and dead take turns, and the middle p99 of each counts. */
const LATENCY_ROUNDS = 3;
/** Until the last half-made user has had its second look, which would otherwise slow the round that is all well. */
const RECOVERY_MS = 30_000;

async function growTo(count, hotels, product, devices) {
  await inParallel(count - hotels.length, 4, async () => hotels.push(await addHotel(product, devices)));
}

/** Each desk asks again as soon as it has its ticket, and the hotels take turns. */
const printRound = (product, hotels, count) =>
  inParallel(count, DESKS, (turn) => print(product, hotels[turn % hotels.length]));

async function ticketsPerSecond(product, hotels) {
  await printRound(product, hotels, TICKETS / 2);
  return TICKETS / ((await timeMs(() => printRound(product, hotels, TICKETS))) / 1000);
}

/** Requests come at a fixed rate, so that those which hang on a dead hotel take no load off the others. */
async function p99OfSound(product, hotels, perSecond, isSound) {
  const began = performance.now();
  const times = [];
  const requests = [];
  for (let turn = 0; turn < LATENCY_REQUESTS; turn++) {
    await delay(began + (turn * 1000) / perSecond - performance.now());
    const hotel = hotels[turn % hotels.length];
    requests.push(
      isSound(hotel) ? timeMs(() => print(product, hotel)).then((ms) => times.push(ms)) : tryToPrint(product, hotel),
    );
  }
  await Promise.all(requests);
  return percentile(times, 0.99);
}

export const chain = (mode) =>
  async function ({ devices, report, own }) {
    const product = own(await startProduct(mode));
    const hotels = [];
    await growTo(100, hotels, product, devices);
    const small = await ticketsPerSecond(product, hotels);
    await growTo(1000, hotels, product, devices);
    const large = await ticketsPerSecond(product, hotels);
    await requireHeld(devices, hotels, { users: 3 * TICKETS, tickets: 3 * TICKETS });
    report.ratio(`Tickets a second, 1,000 hotels against 100, ${mode}`, [large, small], '/s', { atLeast: 0.8 });

    const broken = hotels.filter((_, index) => index % 10 === 0);
    const isSound = (hotel) => !broken.includes(hotel);
    const [allWell, someDead] = [[], []];
    for (let round = 0; round < LATENCY_ROUNDS; round++) {
      if (round > 0) await delay(RECOVERY_MS);
      allWell.push(await p99OfSound(product, hotels, large * LOAD, isSound));
      for (const [turn, { index }] of broken.entries()) await devices.setReachable(index, turn % 2 ? 'dead' : 'silent');
      someDead.push(await p99OfSound(product, hotels, large * LOAD, isSound));
      for (const { index } of broken) await devices.setReachable(index, 'well');
    }
    const middles = [someDead, allWell].map((p99s) => percentile(p99s, 0.5));
    console.error(`The p99 of each round, ${mode}: well ${allWell.map(Math.round)}; dead ${someDead.map(Math.round)}`);
    report.ratio(`p99 with a tenth of the hotels dead or silent, ${mode}`, middles, 'ms', { atMost: 1.2 });
  };
