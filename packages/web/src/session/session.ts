import type { Session } from '@lobbypass/contracts';
import { createContext, use } from 'react';
import { get } from '../api/http.ts';
import { isSignedOut, queryClient } from '../api/query-client.ts';

/** Null when the caller must sign in. */
export const sessionQuery = {
  queryKey: ['session'],
  queryFn: (): Promise<Session | null> =>
    get<Session>('/api/session').catch((error: unknown) => {
      if (isSignedOut(error)) return null;
      throw error;
    }),
};

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('useSession was called outside the signed-in app');
  return session;
}

/** Forgets all that the previous person could see. */
export function changeSession(): Promise<void> {
  queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'session' });
  return queryClient.resetQueries();
}
