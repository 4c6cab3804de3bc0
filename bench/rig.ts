import { execFile, fork } from 'node:child_process';
import { Agent, get } from 'node:http';
import { promisify } from 'node:util';
import { prepareProduct } from '../test/support/product.ts';

export function startDevices() {
  const child = fork(new URL('devices-process.ts', import.meta.url));
  const waiting = new Map();
  let calls = 0;
  child.on('message', ({ id, result }) => (waiting.get(id)(result), waiting.delete(id)));
  const call =
    (name) =>
    (...args) =>
      new Promise((resolve) => (waiting.set(++calls, resolve), child.send({ id: calls, name, args })));
  return {
    open: call('open'),
    count: call('count'),
    lastTicket: call('lastTicket'),
    setReachable: call('setReachable'),
    close: () => child.disconnect(),
  };
}

/** The built product with its default settings, and its memory watched. */
export async function startProduct(mode = 'embedded') {
  const product = await prepareProduct(mode);
  await product.start();
  const memoryMb = async () => {
    const { stdout } = await promisify(execFile)('ps', ['-o', 'rss=', '-p', String(product.processes[0].pid)]).catch(
      () => ({ stdout: '0' }),
    );
    return (Number(stdout) * 1024) / 1e6;
  };
  const watched = { ...product, memoryMb, peakMb: 0, close: () => (clearInterval(timer), product.close()) };
  const timer = setInterval(async () => (watched.peakMb = Math.max(watched.peakMb, await memoryMb())), 500);
  return watched;
}

/** A site with a router and a printer. It prints the built-in ticket, QR code included. */
export async function addHotel({ api }, devices, dialect = 'v7') {
  const ports = await devices.open(dialect);
  const name = `Hotel ${ports.index}`;
  const { id: site } = await api.create('/api/sites', { name });
  const device = { name, site, address: '127.0.0.1' };
  const { id: router } = await api.create('/api/routers', {
    ...device,
    ...(dialect === 'none' && { backend: 'HOTSPOT', validity: { '1day': '1d' } }),
    port: ports.routerPort,
    apiUser: 'admin',
    apiPassword: 'router-secret',
    ssid: 'Guests',
    loginUrl: 'http://wifi.example/login',
  });
  await api.create('/api/printers', { ...device, port: ports.printerPort });
  return { ...ports, site, router };
}

const agent = new Agent({ keepAlive: true });

/** Lighter than `fetch`, since the load shares its cores with the product. */
export const getJson = (url) =>
  new Promise((resolve, reject) =>
    get(url, { agent }, async (response) => resolve(JSON.parse(Buffer.concat(await response.toArray()).toString()))).on(
      'error',
      reject,
    ),
  );

export const tryToPrint = (product, hotel) =>
  getJson(`${product.urls[0]}/api/print?router=${hotel.router}&profile=1day`);

export async function print(product, hotel) {
  const { ok, message } = await tryToPrint(product, hotel);
  if (!ok) throw new Error(`A print failed: ${message}`);
}

/** Runs `work` `count` times, `workers` at once. */
export async function inParallel(count, workers, work) {
  let next = 0;
  const worker = async () => {
    while (next < count) await work(next++);
  };
  await Promise.all(Array.from({ length: workers }, worker));
}

export async function timeMs(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];

/** The median time of each rival. They take turns, so that a noisy moment falls on all alike. */
export async function medians(rivals, { rounds, warmUp }) {
  const times = rivals.map(() => []);
  for (let round = -warmUp; round < rounds; round++) {
    for (const [index, rival] of rivals.entries()) {
      const ms = await timeMs(rival);
      if (round >= 0) times[index].push(ms);
    }
  }
  return times.map((values) => percentile(values, 0.5));
}

/** A figure counts only if the devices hold what was asked for. */
export async function requireHeld(devices, hotels, expected) {
  const held = await devices.count(hotels.map(({ index }) => index));
  for (const [what, count] of Object.entries(expected)) {
    if (held[what] !== count) throw new Error(`The devices hold ${held[what]} ${what}, not ${count}`);
  }
}
