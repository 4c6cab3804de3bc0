import { Hotel } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useLocation } from 'wouter';
import { PAGE_SIZE } from '../../api/collections.ts';
import { useSites } from '../../api/sites.ts';
import { useSession } from '../../session/session.ts';
import { Picker } from '../../ui/Picker.tsx';
import { joined } from '../../ui/Rows.tsx';
import { LANGUAGE_NAMES } from '../../words/start.ts';
import { ListPage } from '../editing/ListPage.tsx';

export function SiteList(): ReactNode {
  const { t } = useTranslation();
  const [, navigate] = useLocation();
  const { all } = useSites();
  return (
    <ListPage
      kind="sites"
      icon={Hotel}
      mayAdd={useSession().sites === null}
      tools={
        all.length > PAGE_SIZE && (
          <Picker
            aria-label={t('sites.find')}
            none={t('sites.find')}
            items={all}
            onChange={(id) => id !== null && navigate(`/settings/sites/${id}`)}
          />
        )
      }
      detail={({ timeZone, language }) => joined(timeZone, LANGUAGE_NAMES[language])}
    />
  );
}
