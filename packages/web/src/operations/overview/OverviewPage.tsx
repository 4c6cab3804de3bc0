import type { Report } from '@lobbypass/contracts';
import { Card, SegmentedControl, Text } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { ChartColumn } from 'lucide-react';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useDevices } from '../../api/devices.ts';
import { get, url } from '../../api/http.ts';
import { useSites } from '../../api/sites.ts';
import { Empty } from '../../ui/Empty.tsx';
import { Loaded, Loading } from '../../ui/Loaded.tsx';
import { Fields, Page, Section, Split } from '../../ui/Page.tsx';
import { SiteFilter } from '../../ui/SiteFilter.tsx';
import { addDays, formatNumber, today } from '../../words/format.ts';
import { DeviceList, hasProblem } from './DeviceList.tsx';

const Chart = lazy(() => import('./Chart.tsx'));

const PERIODS = ['14', '30', '90'];

function Figure({
  label,
  value,
  alarming = false,
}: {
  label: string;
  value: number | undefined;
  alarming?: boolean;
}): ReactNode {
  return (
    <Card padding="md" h="100%">
      <Text size="sm" c="dimmed">
        {label}
      </Text>
      <Text fz={30} fw={650} lh={1.25} c={alarming ? 'var(--bad)' : undefined}>
        {value === undefined ? '–' : formatNumber(value)}
      </Text>
    </Card>
  );
}

export function OverviewPage({ audits }: { audits: boolean }): ReactNode {
  const { t } = useTranslation();
  const [site, setSite] = useState<number | null>(null);
  const [days, setDays] = useState('14');
  const lastDay = today(useSites().find(site)?.timeZone);

  const devicesQuery = useDevices(5000);
  const devices = devicesQuery.data?.filter((device) => site === null || device.site === site);
  const problems = devices?.filter(hasProblem).length;

  const path = url('/api/reports/vouchers', {
    by: 'day',
    site,
    start: addDays(lastDay, 1 - Number(days)),
    end: addDays(lastDay, 1),
  });
  const report = useQuery({
    queryKey: ['report', path],
    queryFn: () => get<Report>(path, { signal: null }),
    enabled: audits,
    placeholderData: keepPreviousData,
    refetchInterval: 60_000,
  });
  const periods = (
    <SegmentedControl
      size="xs"
      aria-label={t('overview.span')}
      data={PERIODS.map((value) => ({ value, label: t('overview.days', { days: value }) }))}
      value={days}
      onChange={setDays}
    />
  );

  return (
    <Page
      title={t('overview.title')}
      lead={t('overview.lead')}
      actions={<SiteFilter value={site} onChange={setSite} />}
    >
      <Fields narrowest="9.5rem">
        <Figure label={t('overview.problems')} value={problems} alarming={Boolean(problems)} />
        <Figure label={t('overview.working')} value={devices?.filter(({ state }) => state === 'UP').length} />
        {audits && (
          <Figure
            label={t('overview.today')}
            value={report.data && (report.data.rows.find(({ day }) => day === lastDay)?.count ?? 0)}
          />
        )}
        {audits && <Figure label={t('overview.period', { days })} value={report.data?.total} />}
      </Fields>
      <Split columns={audits ? 'minmax(0, 1fr) minmax(0, 1fr)' : 'minmax(0, 1fr)'}>
        <Section title={t('overview.devices')} lead={t('overview.devicesLead')}>
          <Loaded query={devicesQuery}>{() => <DeviceList key={site} devices={devices ?? []} />}</Loaded>
        </Section>
        {audits && (
          <Section title={t('overview.chart')} actions={periods}>
            <Loaded query={report}>
              {(data) =>
                data.total === 0 ? (
                  <Empty
                    icon={ChartColumn}
                    order={3}
                    title={t('overview.noVouchers')}
                    text={t('overview.noVouchersText')}
                  />
                ) : (
                  <Suspense fallback={<Loading />}>
                    <Chart report={data} />
                  </Suspense>
                )
              }
            </Loaded>
          </Section>
        )}
      </Split>
    </Page>
  );
}
