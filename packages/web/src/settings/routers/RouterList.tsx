import { Router } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useSites } from '../../api/sites.ts';
import { KnownStatus } from '../../ui/DeviceStatus.tsx';
import { joined } from '../../ui/Rows.tsx';
import { ListPage } from '../editing/ListPage.tsx';

export function RouterList(): ReactNode {
  const { t } = useTranslation();
  const sites = useSites();
  return (
    <ListPage
      kind="routers"
      icon={Router}
      bySite
      detail={(router) =>
        joined(
          sites.several && sites.find(router.site)?.name,
          router.address,
          t('routers.profileCount', { count: router.profiles.length }),
          router.default && t('settings.isDefault'),
        )
      }
      badge={({ id }) => <KnownStatus kind="router" id={id} />}
    />
  );
}
