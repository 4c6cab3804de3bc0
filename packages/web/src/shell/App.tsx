import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { sitesQuery } from '../api/sites.ts';
import { SessionContext, sessionQuery } from '../session/session.ts';
import { SignIn } from '../session/SignIn.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { Routes } from './Routes.tsx';
import { Shell } from './Shell.tsx';

/** Every page shows times in a site's zone, so none is drawn before the sites are known. */
function SignedIn(): ReactNode {
  return (
    <Loaded query={useQuery(sitesQuery)} quiet>
      {() => <Routes />}
    </Loaded>
  );
}

export function App(): ReactNode {
  const query = useQuery(sessionQuery);
  return (
    <SessionContext value={query.data ?? null}>
      <Shell session={query.data ?? null}>
        <Loaded query={query} quiet>
          {(session) => (session ? <SignedIn key={session.actor} /> : <SignIn />)}
        </Loaded>
      </Shell>
    </SessionContext>
  );
}
