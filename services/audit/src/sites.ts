import { MAX_PAGE_SIZE, sites, type Call, type Site } from '@lobbypass/contracts';
import type { Bus } from '@lobbypass/runtime';

/** Every site that the caller sees, oldest first. */
export async function askForSites(bus: Bus, call: Call): Promise<Site[]> {
  const found: Site[] = [];
  for (let page = 0; ; page++) {
    const paging = { page, size: MAX_PAGE_SIZE, sort: [] };
    const { items, total } = await bus.ask(sites.list, { paging, filter: {} }, call);
    found.push(...items);
    if ((page + 1) * MAX_PAGE_SIZE >= total) return found;
  }
}
