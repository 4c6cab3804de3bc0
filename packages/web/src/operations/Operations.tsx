import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Redirect, Route, Switch } from 'wouter';
import { useSession } from '../session/session.ts';
import { Tabs } from '../ui/Tabs.tsx';
import { LivePage } from './live/LivePage.tsx';
import { LogsPage } from './logs/LogsPage.tsx';
import { OverviewPage } from './overview/OverviewPage.tsx';

export default function Operations(): ReactNode {
  const { t } = useTranslation();
  const audits = useSession().role !== 'DESK';
  const tabs = [
    { href: '/operations', label: t('overview.title') },
    ...(audits ? [{ href: '/operations/live', label: t('live.title') }] : []),
    { href: '/operations/logs', label: t('logs.title') },
  ];

  return (
    <>
      <Tabs label={t('nav.operations')} tabs={tabs} />
      <Switch>
        <Route path="/operations">
          <OverviewPage audits={audits} />
        </Route>
        {audits && (
          <Route path="/operations/live">
            <LivePage />
          </Route>
        )}
        <Route path="/operations/logs">
          <LogsPage />
        </Route>
        <Route>
          <Redirect to="/operations" replace />
        </Route>
      </Switch>
    </>
  );
}
