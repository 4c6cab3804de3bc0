import type { Page, Router } from '@lobbypass/contracts';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { pageQuery } from '../api/collections.ts';
import { useDevice } from '../api/devices.ts';
import { useRemembered } from '../ui/use-remembered.ts';

export const useRememberedRouter = (): [number | null, (id: number | null) => void] =>
  useRemembered<number | null>('router', null);

/** The default router, else any. */
export const useLikeliestRouter = (): UseQueryResult<Page<Router>> =>
  useQuery(pageQuery('routers', { size: 1, sort: 'default,desc' }));

/** The site that this browser issues vouchers for. */
export function useDeskSite(): number | undefined {
  const [remembered] = useRememberedRouter();
  const likeliest = useLikeliestRouter().data?.items[0];
  return (useDevice('router', remembered) ?? likeliest)?.site;
}
