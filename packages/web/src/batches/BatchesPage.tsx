import { Card, Stack } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Layers, Router } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { pageQuery } from '../api/collections.ts';
import { Empty } from '../ui/Empty.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { Page, Section, Split } from '../ui/Page.tsx';
import { Pager } from '../ui/Pager.tsx';
import { WithRouter } from '../vouchers/WithRouter.tsx';
import { BatchCard } from './BatchCard.tsx';
import { BatchForm } from './BatchForm.tsx';

const SIZE = 5;

export default function BatchesPage(): ReactNode {
  const { t } = useTranslation();
  const [page, setPage] = useState(0);
  const query = useQuery({
    ...pageQuery('batches', { page, size: SIZE, sort: 'id,desc' }),
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) =>
      state.data?.items.some((batch) => batch.state === 'RUNNING' || batch.printState === 'RUNNING') ? 500 : 15_000,
  });

  return (
    <Page title={t('nav.batches')} lead={t('batches.lead')}>
      <Split columns="minmax(0, 2fr) minmax(0, 3fr)">
        <Section title={t('batches.new')}>
          <WithRouter empty={<Empty icon={Router} order={3} title={t('routers.none')} text={t('setup.askAdmin')} />}>
            {(router, picker) => <BatchForm router={router} routerPicker={picker} onStarted={() => setPage(0)} />}
          </WithRouter>
        </Section>
        <Stack gap="sm">
          <Loaded query={query}>
            {({ items, total }) => (
              <>
                {total === 0 && (
                  <Card>
                    <Empty icon={Layers} title={t('batches.none')} text={t('batches.noneText')} />
                  </Card>
                )}
                {items.map((batch) => (
                  <BatchCard key={batch.id} batch={batch} />
                ))}
                <Pager page={page} size={SIZE} total={total} onChange={setPage} />
              </>
            )}
          </Loaded>
        </Stack>
      </Split>
    </Page>
  );
}
