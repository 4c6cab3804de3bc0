import type { Voucher } from '@lobbypass/contracts';
import { Box, Card, Stack, Text, TextInput, UnstyledButton } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { LifeBuoy, Search, SearchX } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { usePage } from '../api/collections.ts';
import { useSites } from '../api/sites.ts';
import { Empty } from '../ui/Empty.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { Page, Split } from '../ui/Page.tsx';
import { Pager } from '../ui/Pager.tsx';
import { joined } from '../ui/Rows.tsx';
import { SiteFilter } from '../ui/SiteFilter.tsx';
import { Status } from '../ui/Status.tsx';
import { useDeskSite } from '../vouchers/desk-router.ts';
import { formatTime } from '../words/format.ts';
import { Guest } from './Guest.tsx';
import classes from './Guests.module.css';

const SIZE = 8;

export default function GuestsPage(): ReactNode {
  const { t } = useTranslation();
  const sites = useSites();
  const [text, setText] = useState('');
  // Two hotels may both have a Room101, so the search begins at this desk's own.
  const deskSite = useDeskSite();
  const [chosen, setSite] = useState<number | null>();
  const [page, setPage] = useState(0);
  const [picked, setPicked] = useState<Voucher>();
  const detail = useRef<HTMLDivElement>(null);

  const [q] = useDebouncedValue(text.trim(), 250);
  const site = sites.several ? (chosen === undefined ? deskSite : chosen) : undefined;
  const query = usePage('vouchers', { q, site, page, size: SIZE, sort: 'id,desc' });
  const found = q === '' || query.isPlaceholderData ? [] : (query.data?.items ?? []);
  const shown = picked ?? found.find(({ username }) => username.toLowerCase() === q.toLowerCase()) ?? found[0];

  function startOver(): void {
    setPage(0);
    setPicked(undefined);
  }

  function pick(voucher: Voucher): void {
    setPicked(voucher);
    requestAnimationFrame(() => detail.current?.scrollIntoView({ block: 'nearest', behavior: 'smooth' }));
  }

  const match = (voucher: Voucher): ReactNode => (
    <UnstyledButton
      key={voucher.id}
      className={classes.match}
      aria-pressed={voucher.id === shown?.id}
      onClick={() => pick(voucher)}
    >
      <Box flex={1} miw={0}>
        <Text fw={600} truncate>
          {joined(voucher.username, voucher.note)}
        </Text>
        <Text size="xs" c="dimmed">
          {joined(
            sites.several && sites.find(voucher.site)?.name,
            voucher.profileLabel,
            formatTime(voucher.created, sites.find(voucher.site)?.timeZone),
          )}
        </Text>
      </Box>
      <Status tone={voucher.state === 'ACTIVE' ? 'good' : 'plain'}>{t(`guests.states.${voucher.state}`)}</Status>
    </UnstyledButton>
  );

  return (
    <Page title={t('guests.title')} lead={t('guests.lead')}>
      <Split columns="minmax(0, 2fr) minmax(0, 3fr)">
        <Card>
          <Stack gap="sm">
            <TextInput
              type="search"
              size="md"
              aria-label={t('guests.search')}
              placeholder={t('guests.search')}
              maxLength={200}
              autoFocus
              autoComplete="off"
              leftSection={<Search size={18} />}
              value={text}
              onChange={({ target }) => {
                setText(target.value);
                startOver();
              }}
            />
            <SiteFilter
              value={site}
              onChange={(id) => {
                setSite(id);
                startOver();
              }}
            />
            <Loaded query={query}>
              {({ items, total }) =>
                total === 0 ? (
                  <Empty
                    icon={SearchX}
                    title={t(q ? 'common.noMatch' : 'guests.none')}
                    text={t(q ? 'guests.noMatchText' : 'guests.noneText')}
                  />
                ) : (
                  <div role="group" aria-label={t('guests.vouchers')}>
                    {items.map(match)}
                    <Pager page={page} size={SIZE} total={total} onChange={setPage} />
                  </div>
                )
              }
            </Loaded>
          </Stack>
        </Card>
        <Card ref={detail} component="section" aria-label={t('guests.voucher')}>
          {shown ? (
            <Guest key={shown.id} found={shown} />
          ) : (
            <Empty icon={LifeBuoy} title={t('guests.pick')} text={t('guests.pickText')} />
          )}
        </Card>
      </Split>
    </Page>
  );
}
