import type { Site } from '@lobbypass/contracts';
import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { allQuery } from './collections.ts';

export const sitesQuery = { ...allQuery('sites'), staleTime: 60_000 };

export interface Sites {
  all: Site[];
  /** A single hotel never meets the idea of a site. */
  several: boolean;
  find: (id: number | null) => Site | undefined;
}

export function useSites(): Sites {
  const { data } = useQuery(sitesQuery);
  return useMemo(() => {
    const all = data ?? [];
    const byId = new Map<number | null, Site>(all.map((site) => [site.id, site]));
    return {
      all,
      several: all.length > 1,
      find: (id) => byId.get(id) ?? (id === null && all.length === 1 ? all[0] : undefined),
    };
  }, [data]);
}
