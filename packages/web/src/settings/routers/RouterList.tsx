import { Router } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useDevices } from '../../api/devices.ts';
import { useSites } from '../../api/sites.ts';
import { DeviceStatus } from '../../ui/DeviceStatus.tsx';
import { joined } from '../../ui/Rows.tsx';
import { ListPage } from '../editing/ListPage.tsx';

export function RouterList(): ReactNode {
  const { t } = useTranslation();
  const sites = useSites();
  const devices = useDevices().data;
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
      badge={(router) => (
        <DeviceStatus
          state={devices?.find(({ kind, id }) => kind === 'router' && id === router.id)?.state ?? 'UNKNOWN'}
        />
      )}
    />
  );
}
