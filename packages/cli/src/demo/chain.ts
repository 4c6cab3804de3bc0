import { DEFAULT_TICKET, type Language } from '@lobbypass/contracts';
import { StartupError, type Closable } from '@lobbypass/runtime';
import { startPrinter, startRouter, type SimulatedPrinter } from '@lobbypass/simulators';
import { z } from 'zod';

export type Api = (method: string, path: string, body?: object) => Promise<unknown>;

export interface Hotel {
  name: string;
  printerId: number;
  printer: SimulatedPrinter;
}

interface Plan {
  name: string;
  timeZone: string;
  language: Language;
  ssid: string;
  desk: string;
  dialect: 'v7' | 'v6';
  labels: [string, string, string];
  floors: number;
}

const PLANS: Plan[] = [
  {
    name: 'Harbour View Hotel',
    timeZone: 'Europe/London',
    language: 'en',
    ssid: 'HarbourView Guest',
    desk: 'Reception',
    dialect: 'v7',
    labels: ['1 hour', '1 day', '1 week'],
    floors: 3,
  },
  {
    name: 'Hostal Mirador',
    timeZone: 'Europe/Madrid',
    language: 'es',
    ssid: 'Mirador Clientes',
    desk: 'Recepción',
    dialect: 'v6',
    labels: ['1 hora', '1 día', '1 semana'],
    floors: 2,
  },
];
const PROFILES = [
  { name: '1hour', validity: '1h' },
  { name: '1day', validity: '1d' },
  { name: '1week', validity: '1w' },
];
const ROOMS_PER_FLOOR = 12;
const HISTORY_DAYS = 14;
const COLUMNS = 42;

export const apiAt =
  (url: string): Api =>
  async (method, path, body) => {
    const response = await fetch(url + path, {
      method,
      headers: body && { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    const text = await response.text();
    if (!response.ok) throw new StartupError(`The demo's ${method} ${path} was refused: ${text}`);
    return text === '' ? undefined : (JSON.parse(text) as unknown);
  };

const Item = z.object({ id: z.int() });
const create = async (api: Api, collection: string, fields: object): Promise<number> =>
  Item.parse(await api('POST', `/api/${collection}`, fields)).id;

/** Made-up log entries for the past two weeks, so that the chart and the log have something to show. */
async function inventHistory(api: Api, site: number, plan: Plan, rooms: string[]): Promise<void> {
  for (let daysAgo = HISTORY_DAYS; daysAgo > 0; daysAgo--) {
    const guests = plan.floors + ((daysAgo * 5 + site * 3) % 7);
    for (let guest = 0; guest < guests; guest++) {
      await create(api, 'userLogs', {
        created: new Date(Date.now() - daysAgo * 86_400_000 - guest * 1_020_000).toISOString(),
        username: rooms[(daysAgo * 7 + guest * 5) % rooms.length],
        profile: PROFILES[(guest * guest + daysAgo) % PROFILES.length]?.name,
        router: plan.name,
        printer: plan.desk,
        ticket: plan.name,
        actor: 'demo',
        site,
      });
    }
  }
}

async function openHotel(api: Api, plan: Plan, isFirst: boolean, own: (device: Closable) => void): Promise<Hotel> {
  const { name, timeZone, language, ssid, desk, dialect, labels } = plan;
  const profiles = PROFILES.map((profile, index) => ({ ...profile, label: labels[index] }));
  const router = await startRouter({ dialect, profiles, loginBy: 'cookie,http-chap,http-pap', commandLog: 0 });
  own(router);
  const printer = await startPrinter({ columns: COLUMNS, keepTickets: 20 });
  own(printer);

  // A new installation has its first site already.
  if (isFirst) await api('PUT', '/api/sites/1', { name, timeZone, language });
  const site = isFirst ? 1 : await create(api, 'sites', { name, timeZone, language });
  const rooms = Array.from(
    { length: plan.floors * ROOMS_PER_FLOOR },
    (_, index) => `Room${(Math.floor(index / ROOMS_PER_FLOOR) + 1) * 100 + (index % ROOMS_PER_FLOOR) + 1}`,
  );
  const device = { address: '127.0.0.1', site, default: isFirst };
  const routerId = await create(api, 'routers', {
    ...device,
    name,
    port: router.port,
    apiUser: 'admin',
    apiPassword: 'router-secret',
    usernames: rooms,
    ssid,
    loginUrl: 'http://wifi.example/login',
  });
  const ticket = await create(api, 'tickets', { name, content: DEFAULT_TICKET[language], site });
  const printerId = await create(api, 'printers', {
    ...device,
    name: desk,
    port: printer.port,
    columns: COLUMNS,
    ticket,
  });

  await inventHistory(api, site, plan, rooms);
  await api('POST', `/api/printers/${printerId}/check`, {});
  // Three guests to look up at the desk: one online, one whose plan has run out, and one who has not logged in.
  for (const username of ['Room101', 'Room102', 'Room103'])
    await create(api, 'vouchers', { router: routerId, profile: '1day', username });
  router.logIn('Room101');
  router.logIn('Room102');
  router.useUp('Room102');
  return { name, printerId, printer };
}

/** Sets up a small chain through the public API, as an integrator would. */
export async function openChain(api: Api, own: (device: Closable) => void): Promise<Hotel[]> {
  const hotels: Hotel[] = [];
  for (const plan of PLANS) hotels.push(await openHotel(api, plan, hotels.length === 0, own));
  return hotels;
}
