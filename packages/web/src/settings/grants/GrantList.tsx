import { KeyRound, UserRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useSites } from '../../api/sites.ts';
import { joined } from '../../ui/Rows.tsx';
import { ListPage } from '../editing/ListPage.tsx';

const MAX_SITES_NAMED = 3;

export function GrantList({ kind }: { kind: 'accounts' | 'apiKeys' }): ReactNode {
  const { t } = useTranslation();
  const { several, find } = useSites();

  function reach(sites: number[] | null): string {
    if (sites === null) return t('common.allSites');
    return sites.length > MAX_SITES_NAMED
      ? t('grants.siteCount', { sites: sites.length })
      : sites.map((id) => find(id)?.name).join(', ');
  }

  return (
    <ListPage
      key={kind}
      kind={kind}
      icon={kind === 'accounts' ? UserRound : KeyRound}
      detail={({ role, sites }) => joined(t(`roles.${role}`), several && reach(sites))}
    />
  );
}
