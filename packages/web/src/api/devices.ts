import type { Device, Profile, Router } from '@lobbypass/contracts';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { get } from './http.ts';

export const useDevices = (refetchInterval = 30_000): UseQueryResult<Device[]> =>
  useQuery({ queryKey: ['devices'], queryFn: () => get<Device[]>('/api/devices'), refetchInterval });

export const useDevice = (kind: Device['kind'], id: number | null | undefined): Device | undefined =>
  useDevices().data?.find((device) => device.kind === kind && device.id === id);

export interface Plans {
  /** The router's own; else the names that were last loaded; undefined while there is nothing to show yet. */
  profiles: Profile[] | undefined;
  error: Error | null;
  reload: () => void;
}

export function usePlans(router: Router): Plans {
  const query = useQuery({
    queryKey: ['routers', router.id, 'profiles'],
    queryFn: () => get<{ profiles: Profile[] }>(`/api/routers/${router.id}/profiles`),
    staleTime: 60_000,
  });
  const stored = router.profiles.map((name) => ({ name, label: name, validitySeconds: null }));
  return {
    profiles: query.data?.profiles ?? (query.errorUpdateCount > 0 ? stored : undefined),
    error: query.error,
    reload: () => void query.refetch(),
  };
}
