import type { Device, Router } from '@lobbypass/contracts';
import { useQuery } from '@tanstack/react-query';
import { Fragment, useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { itemQuery } from '../api/collections.ts';
import { useDevices } from '../api/devices.ts';
import { useSites } from '../api/sites.ts';
import { Loaded } from '../ui/Loaded.tsx';
import { Picker } from '../ui/Picker.tsx';
import { joined } from '../ui/Rows.tsx';
import { useLikeliestRouter, useRememberedRouter } from './desk-router.ts';

interface Props {
  /** Shown when there is no router at all. */
  empty: ReactNode;
  /** Goes before the remembered one. */
  wanted?: number;
  /** `picker` is null when there is only one router. */
  children: (router: Router, picker: ReactNode) => ReactNode;
}

function Chosen({ id, children }: { id: number; children: (router: Router) => ReactNode }): ReactNode {
  return (
    <Loaded query={useQuery(itemQuery('routers', id))} quiet>
      {children}
    </Loaded>
  );
}

/** Picks from the device list, since a chain's routers with all their rooms would be megabytes. */
export function WithRouter({ empty, wanted, children }: Props): ReactNode {
  const { t } = useTranslation();
  const { several } = useSites();
  const devices = useDevices();
  const likeliest = useLikeliestRouter();
  const [remembered, remember] = useRememberedRouter();
  const [chosen, setChosen] = useState(wanted ?? remembered);

  function choose(id: number | null): void {
    setChosen(id);
    remember(id);
  }

  function show(all: Device[], fallback: Router | undefined): ReactNode {
    const items = all
      .filter(({ kind }) => kind === 'router')
      .map(({ id, name, siteName }) => ({ id, name: joined(several && siteName !== name && siteName, name) }))
      .sort((a, b) => a.name.localeCompare(b.name));
    const id = items.find((item) => item.id === chosen)?.id ?? fallback?.id;
    if (id === undefined) return empty;
    const picker =
      items.length > 1 ? <Picker label={t('common.router')} items={items} value={id} onChange={choose} /> : null;
    return <Chosen id={id}>{(router) => <Fragment key={router.id}>{children(router, picker)}</Fragment>}</Chosen>;
  }

  return (
    <Loaded query={devices} quiet>
      {(all) => (
        <Loaded query={likeliest} quiet>
          {({ items }) => show(all, items[0])}
        </Loaded>
      )}
    </Loaded>
  );
}
