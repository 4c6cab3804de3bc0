import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { hasCode } from './http.ts';

export const isSignedOut = (error: unknown): boolean => hasCode(error, 'sign-in-required', 'sign-in-refused');

/** A session may end, or a role change, while a page is open. */
function recheckSession(error: Error): void {
  if (isSignedOut(error) || hasCode(error, 'forbidden')) void refresh('session');
}

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError: recheckSession }),
  mutationCache: new MutationCache({ onError: recheckSession }),
  defaultOptions: {
    // `always`, since a browser that finds no internet may still reach Lobbypass.
    queries: {
      networkMode: 'always',
      retry: (failures, error) => failures < 1 && hasCode(error, 'offline'),
      // What has failed is asked for again, so that an unattended screen recovers by itself.
      refetchInterval: ({ state }) => state.status === 'error' && 15_000,
    },
    mutations: { networkMode: 'always' },
  },
});

export async function refresh(...names: string[]): Promise<void> {
  await Promise.all(names.map((name) => queryClient.invalidateQueries({ queryKey: [name] })));
}
