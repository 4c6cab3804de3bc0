import { Box } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Redirect, Route, Switch } from 'wouter';
import { useSites } from '../api/sites.ts';
import { Tabs } from '../ui/Tabs.tsx';
import { Editing } from './editing/Editing.tsx';
import { GrantForm } from './grants/GrantForm.tsx';
import { GrantList } from './grants/GrantList.tsx';
import { PrinterForm } from './printers/PrinterForm.tsx';
import { PrinterList } from './printers/PrinterList.tsx';
import { RouterForm } from './routers/RouterForm.tsx';
import { RouterList } from './routers/RouterList.tsx';
import { SiteForm } from './sites/SiteForm.tsx';
import { SiteList } from './sites/SiteList.tsx';
import { TicketForm } from './tickets/TicketForm.tsx';
import { TicketList } from './tickets/TicketList.tsx';

const KINDS = ['routers', 'printers', 'tickets', 'sites', 'accounts', 'apiKeys'] as const;

export default function Settings(): ReactNode {
  const { t } = useTranslation();
  const { several } = useSites();
  const tabs = KINDS.map((kind) => ({
    href: `/settings/${kind}`,
    label: t(kind === 'sites' && !several ? 'sites.single' : `${kind}.title`),
  }));

  return (
    <Box maw={1120} mx="auto">
      <Tabs label={t('nav.settings')} tabs={tabs} />
      <Switch>
        <Route path="/settings/routers">
          <RouterList />
        </Route>
        <Route path="/settings/routers/:id">
          <Editing kind="routers">{(saved) => <RouterForm saved={saved} />}</Editing>
        </Route>
        <Route path="/settings/printers">
          <PrinterList />
        </Route>
        <Route path="/settings/printers/:id">
          <Editing kind="printers">{(saved) => <PrinterForm saved={saved} />}</Editing>
        </Route>
        <Route path="/settings/tickets">
          <TicketList />
        </Route>
        <Route path="/settings/tickets/:id">
          <Editing kind="tickets">{(saved) => <TicketForm saved={saved} />}</Editing>
        </Route>
        <Route path="/settings/sites">
          <SiteList />
        </Route>
        <Route path="/settings/sites/:id">
          <Editing kind="sites">{(saved) => <SiteForm saved={saved} />}</Editing>
        </Route>
        <Route path="/settings/accounts">
          <GrantList kind="accounts" />
        </Route>
        <Route path="/settings/accounts/:id">
          <Editing kind="accounts">{(saved) => <GrantForm kind="accounts" saved={saved} />}</Editing>
        </Route>
        <Route path="/settings/apiKeys">
          <GrantList kind="apiKeys" />
        </Route>
        <Route path="/settings/apiKeys/:id">
          <Editing kind="apiKeys">{(saved) => <GrantForm kind="apiKeys" saved={saved} />}</Editing>
        </Route>
        <Route>
          <Redirect to="/settings/routers" replace />
        </Route>
      </Switch>
    </Box>
  );
}
