import { lazy, Suspense, type ReactNode } from 'react';
import { Redirect, Route, Switch, useLocation } from 'wouter';
import { DeskPage } from '../desk/DeskPage.tsx';
import { useSession } from '../session/session.ts';
import { SignIn } from '../session/SignIn.tsx';
import { Loading } from '../ui/Loaded.tsx';
import { CrashGuard } from './CrashGuard.tsx';
import { DeadEnd } from './DeadEnd.tsx';

const GuestsPage = lazy(() => import('../guests/GuestsPage.tsx'));
const BatchesPage = lazy(() => import('../batches/BatchesPage.tsx'));
const Operations = lazy(() => import('../operations/Operations.tsx'));
const Settings = lazy(() => import('../settings/Settings.tsx'));

export function Routes(): ReactNode {
  const { role, via } = useSession();
  const [path] = useLocation();
  const atDesk = (page: ReactNode): ReactNode => (role === 'AUDITOR' ? <Redirect to="/operations" replace /> : page);
  const lockedOut = via === 'network' ? <SignIn reason="settings" /> : <DeadEnd reason="adminsOnly" />;

  return (
    <CrashGuard key={path}>
      <Suspense fallback={<Loading />}>
        <Switch>
          <Route path="/">{atDesk(<DeskPage />)}</Route>
          <Route path="/guests">{atDesk(<GuestsPage />)}</Route>
          <Route path="/batches">{atDesk(<BatchesPage />)}</Route>
          <Route path="/operations/*?">
            <Operations />
          </Route>
          <Route path="/settings/*?">{role === 'ADMIN' ? <Settings /> : lockedOut}</Route>
          <Route path="/sign-in">{via === 'network' ? <SignIn /> : <Redirect to="/" replace />}</Route>
          <Route>
            <DeadEnd reason="noPage" />
          </Route>
        </Switch>
      </Suspense>
    </CrashGuard>
  );
}
