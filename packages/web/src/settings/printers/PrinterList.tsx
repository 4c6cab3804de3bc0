import { Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useSites } from '../../api/sites.ts';
import { KnownStatus } from '../../ui/DeviceStatus.tsx';
import { joined } from '../../ui/Rows.tsx';
import { ListPage } from '../editing/ListPage.tsx';

export function PrinterList(): ReactNode {
  const { t } = useTranslation();
  const sites = useSites();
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
      badge={({ id }) => <KnownStatus kind="printer" id={id} />}
    />
  );
}
