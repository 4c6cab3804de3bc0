import { setImmediate as nextTurn } from 'node:timers/promises';
import { DateTime, SystemZone } from 'luxon';
import {
  invalid,
  Refusal,
  reportVouchers,
  seesSite,
  type Caller,
  type ReportQuery,
  type ReportRow,
  type Site,
} from '@lobbypass/contracts';
import { handle, type Bus, type Database, type Handler } from '@lobbypass/runtime';
import { askForSites } from '../sites.ts';
import type { StoredUserLog } from './user-log.ts';

const DEFAULT_DAYS = 30;
const MAX_DAYS = 731;
export const MAX_REPORT_ROWS = 100_000;
const COLUMNS = ['site', 'profile', 'actor'] as const;

/** Sites whose days begin at the same moment: those listed, or all but those. */
interface Region {
  zone: string;
  sites: number[];
  allBut: boolean;
}

type Counted = Partial<Pick<StoredUserLog, (typeof COLUMNS)[number]>> & { count: number };

/** The logs of a site that was deleted are counted in the server's time zone. */
function regionsOf(known: Site[], caller: Caller, only: number | undefined): Region[] {
  const zones = new Map(known.map(({ id, timeZone }) => [id, timeZone]));
  const serverZone = SystemZone.instance.name;
  const wanted = only === undefined ? caller.sites : seesSite(caller, only) ? [only] : [];

  const regions = new Map<string, Region>();
  for (const site of wanted ?? zones.keys()) {
    const zone = zones.get(site) ?? serverZone;
    const region = regions.get(zone) ?? { zone, sites: [], allBut: false };
    regions.set(zone, region);
    region.sites.push(site);
  }
  if (!wanted) {
    const elsewhere = known.filter(({ timeZone }) => timeZone !== serverZone).map(({ id }) => id);
    regions.set(serverZone, { zone: serverZone, sites: elsewhere, allBut: true });
  }
  return [...regions.values()];
}

const calendar = (day: string): DateTime => DateTime.fromISO(day, { zone: 'utc' });
const dayOf = (time: DateTime): string => time.toFormat('yyyy-MM-dd');
const addDays = (day: string, days: number): string => dayOf(calendar(day).plus({ days }));
const startOf = (day: string, zone: string): number => DateTime.fromISO(day, { zone }).toMillis();

function periodOf(query: ReportQuery, regions: Region[]): { start: string; end: string } {
  // Wherever it is latest, so that no site's today is left out.
  const today = regions.map(({ zone }) => dayOf(DateTime.now().setZone(zone))).sort();
  const end = query.end ?? addDays(today.at(-1) ?? dayOf(DateTime.now()), 1);
  const start = query.start ?? addDays(end, -DEFAULT_DAYS);
  const { days } = calendar(end).diff(calendar(start), 'days');
  if (!(days >= 1)) throw invalid({ property: 'end', message: 'must be after start, being the day after the last' });
  if (days > MAX_DAYS) throw invalid({ property: 'end', message: `must be at most ${MAX_DAYS} days after start` });
  return { start, end };
}

const byText = (a: string | null, b: string | null): number => ((a ?? '') < (b ?? '') ? -1 : Number(a !== b));
const inOrder = (a: ReportRow, b: ReportRow): number =>
  byText(a.day, b.day) || (a.site ?? 0) - (b.site ?? 0) || byText(a.profile, b.profile) || byText(a.actor, b.actor);

export function reportHandler(db: Database, bus: Bus): Handler {
  /** One query for each day and zone: luxon knows where a day begins, and other work runs in between. */
  async function countDay(day: string, { zone, sites, allBut }: Region, columns: string[]): Promise<Counted[]> {
    const query = db
      .table<StoredUserLog>('user_logs')
      .where('created', '>=', startOf(day, zone))
      .where('created', '<', startOf(addDays(day, 1), zone));
    if (allBut) query.whereNotIn('site', sites);
    else query.whereIn('site', sites);
    if (columns.length > 0) query.select(columns).groupBy(columns);
    const counted = (await query.count({ count: '*' }).limit(MAX_REPORT_ROWS + 1)) as Counted[];
    return counted.filter(({ count }) => count > 0);
  }

  return handle(reportVouchers, async (query, call) => {
    const known = await askForSites(bus, call);
    const names = new Map<number | null, string>(known.map(({ id, name }) => [id, name]));
    const regions = regionsOf(known, call.caller, query.site);
    const { start, end } = periodOf(query, regions);
    const columns = COLUMNS.filter((column) => query.by.includes(column));

    const rows = new Map<string, ReportRow>();
    let total = 0;
    for (let day = start; day < end; day = addDays(day, 1)) {
      for (const region of regions) {
        for (const { site = null, profile = null, actor = null, count } of await countDay(day, region, columns)) {
          const group = { day: query.by.includes('day') ? day : null, site, profile, actor };
          const key = JSON.stringify(group);
          rows.set(key, { ...group, siteName: names.get(site) ?? null, count: count + (rows.get(key)?.count ?? 0) });
          total += count;
        }
        if (rows.size > MAX_REPORT_ROWS || Date.now() >= call.deadline) {
          const size = rows.size > MAX_REPORT_ROWS ? `has over ${MAX_REPORT_ROWS} rows` : 'takes too long';
          throw new Refusal('too-large', `This report ${size}. Ask for fewer days, one site, or fewer groups.`);
        }
        await nextTurn();
      }
    }
    return { start, end, total, rows: [...rows.values()].sort(inOrder) };
  });
}
