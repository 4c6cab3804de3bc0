import { ReceiptText } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useSites } from '../../api/sites.ts';
import { joined } from '../../ui/Rows.tsx';
import { ListPage } from '../editing/ListPage.tsx';

export function TicketList(): ReactNode {
  const { t } = useTranslation();
  const sites = useSites();
  return (
    <ListPage
      kind="tickets"
      icon={ReceiptText}
      bySite
      detail={({ site, logo }) =>
        joined(
          sites.several && (sites.find(site)?.name ?? t('common.allSites')),
          t(logo ? 'tickets.withLogo' : 'tickets.withoutLogo'),
        )
      }
    />
  );
}
