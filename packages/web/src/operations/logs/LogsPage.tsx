import { Button, Card, TextInput } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { CalendarSearch, Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { readPage } from '../../api/collections.ts';
import { url } from '../../api/http.ts';
import { useSites } from '../../api/sites.ts';
import { Problem } from '../../problems/Problem.tsx';
import { Empty } from '../../ui/Empty.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { Fields, Page } from '../../ui/Page.tsx';
import { Pager } from '../../ui/Pager.tsx';
import { Picker } from '../../ui/Picker.tsx';
import { csvSeparator, useDownload } from '../../ui/use-download.ts';
import { addDays, today } from '../../words/format.ts';
import { LogTable } from './LogTable.tsx';

const BY_DAYS = '/search/findByCreatedGreaterThanEqualAndCreatedLessThan';
/** Keeps the year to four digits, also the day after. */
const LAST_DAY = '9998-12-31';

export function LogsPage(): ReactNode {
  const { t } = useTranslation();
  const sites = useSites();
  const download = useDownload();
  // Open-ended, since the server's today may be the browser's tomorrow.
  const [view, setView] = useState({ from: addDays(today(), -6), to: '', site: null as number | null, page: 0 });
  const { from, to, site, page } = view;
  const narrow = (change: Partial<typeof view>): void => setView({ ...view, ...change, page: 0 });

  const isBackwards = to !== '' && to < from;
  const range = { start: from, end: to && to <= LAST_DAY ? addDays(to, 1) : undefined, site };
  const query = useQuery({
    queryKey: ['userLogs', range, page],
    queryFn: () => readPage('userLogs', { ...range, page, sort: 'created,desc' }, BY_DAYS),
    placeholderData: keepPreviousData,
  });
  const exportButton = (
    <Button
      variant="default"
      leftSection={<Download size={16} />}
      loading={download.isPending}
      disabled={!query.data?.total}
      onClick={() => download.mutate(url('/api/userLogs.csv', { ...range, separator: csvSeparator() }))}
    >
      {t('logs.export')}
    </Button>
  );

  return (
    <Page title={t('logs.title')} lead={t('logs.lead')} actions={exportButton}>
      <Fields narrowest="9.5rem">
        <TextInput
          type="date"
          label={t('logs.from')}
          max={LAST_DAY}
          value={from}
          onChange={({ target }) => narrow({ from: target.value })}
        />
        <TextInput
          type="date"
          label={t('logs.to')}
          max={LAST_DAY}
          value={to}
          error={isBackwards && t('logs.backwards')}
          onChange={({ target }) => narrow({ to: target.value })}
        />
        {sites.several && (
          <Picker
            label={t('common.site')}
            none={t('common.allSites')}
            items={sites.all}
            value={site}
            onChange={(id) => narrow({ site: id })}
          />
        )}
      </Fields>
      <Problem error={download.error} />
      <Card>
        <Loaded query={query}>
          {({ items, total }) =>
            total === 0 ? (
              <Empty icon={CalendarSearch} title={t('logs.none')} text={t('logs.noneText')} />
            ) : (
              <>
                <LogTable logs={items} />
                <Pager page={page} total={total} onChange={(next) => setView({ ...view, page: next })} />
              </>
            )
          }
        </Loaded>
      </Card>
    </Page>
  );
}
