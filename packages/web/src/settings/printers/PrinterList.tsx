import { Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useDevices } from '../../api/devices.ts';
import { useSites } from '../../api/sites.ts';
import { DeviceStatus } from '../../ui/DeviceStatus.tsx';
import { joined } from '../../ui/Rows.tsx';
import { ListPage } from '../editing/ListPage.tsx';

export function PrinterList(): ReactNode {
  const { t } = useTranslation();
  const sites = useSites();
  const devices = useDevices().data;
  return (
    <ListPage
      kind="printers"
      icon={Printer}
      bySite
      detail={(printer) =>
        joined(
          sites.several && sites.find(printer.site)?.name,
          printer.address,
          printer.default && t('settings.isDefault'),
        )
      }
      badge={(printer) => (
        <DeviceStatus
          state={devices?.find(({ kind, id }) => kind === 'printer' && id === printer.id)?.state ?? 'UNKNOWN'}
        />
      )}
    />
  );
}
