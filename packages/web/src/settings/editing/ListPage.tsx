import { Button, Card } from '@mantine/core';
import { Plus, type LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Link } from 'wouter';
import { useHistoryState } from 'wouter/use-browser-location';
import { usePage, type Items } from '../../api/collections.ts';
import { Empty } from '../../ui/Empty.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { Page } from '../../ui/Page.tsx';
import { Pager } from '../../ui/Pager.tsx';
import { Row, Rows } from '../../ui/Rows.tsx';
import { SiteFilter } from '../../ui/SiteFilter.tsx';
import type { Done, Kind } from './use-editor.ts';

interface Props<K extends Kind> {
  kind: K;
  icon: LucideIcon;
  /** Whether the list can be narrowed to a site. Default: false. */
  bySite?: boolean;
  /** Default: true. */
  mayAdd?: boolean;
  /** Shown beside the button that adds. */
  tools?: ReactNode;
  detail: (item: Items[K]) => string;
  badge?: (item: Items[K]) => ReactNode;
}

export function ListPage<K extends Kind>({
  kind,
  icon,
  bySite = false,
  mayAdd = true,
  tools,
  detail,
  badge,
}: Props<K>): ReactNode {
  const { t } = useTranslation();
  const [{ site, page }, setView] = useState<{ site: number | null; page: number }>({ site: null, page: 0 });
  const query = usePage(kind, { site, page, sort: 'name' });
  const last = useHistoryState<Done | null>();
  const words: Kind = kind;

  const actions = (
    <>
      {tools}
      {bySite && <SiteFilter value={site} onChange={(id) => setView({ site: id, page: 0 })} />}
      {mayAdd && (
        <Button component={Link} href={`/settings/${kind}/new`} leftSection={<Plus size={16} />}>
          {t(`${words}.add`)}
        </Button>
      )}
    </>
  );

  return (
    <Page title={t(`${words}.title`)} lead={t(`${words}.lead`)} actions={actions}>
      {last?.done && <Notice tone="good">{t(`settings.${last.done}`, { name: last.name })}</Notice>}
      <Card py="sm">
        <Loaded query={query}>
          {({ items, total }) =>
            total === 0 ? (
              <Empty icon={icon} title={t(`${words}.none`)} text={t(`${words}.noneText`)} />
            ) : (
              <>
                <Rows label={t(`${words}.title`)}>
                  {items.map((item) => (
                    <Row
                      key={item.id}
                      icon={icon}
                      title={item.name}
                      href={`/settings/${kind}/${item.id}`}
                      detail={detail(item)}
                    >
                      {badge?.(item)}
                    </Row>
                  ))}
                </Rows>
                <Pager page={page} total={total} onChange={(next) => setView({ site, page: next })} />
              </>
            )
          }
        </Loaded>
      </Card>
    </Page>
  );
}
