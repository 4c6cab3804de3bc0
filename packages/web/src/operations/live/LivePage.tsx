import { NativeSelect, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useMemo, useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Fields, Page } from '../../ui/Page.tsx';
import { SiteFilter } from '../../ui/SiteFilter.tsx';
import { TROUBLES } from './describe.ts';
import { Feed } from './Feed.tsx';

const KINDS = [
  ['all', ''],
  ['problems', Object.keys(TROUBLES).join()],
  ['vouchers', 'voucher,batch'],
  ['printing', 'print'],
  ['devices', 'device'],
  ['signIns', 'signin'],
  ['settings', 'site,router,printer,ticket,account,apiKey,userLog,command'],
] as const;

export function LivePage(): ReactNode {
  const { t } = useTranslation();
  const [type, setType] = useState('');
  const [site, setSite] = useState<number | null>(null);
  const [typed, setTyped] = useState('');
  const [actor] = useDebouncedValue(typed.trim(), 300);
  const filter = useMemo(() => ({ type, site, actor }), [type, site, actor]);

  return (
    <Page title={t('live.title')} lead={t('live.lead')}>
      <Fields>
        <NativeSelect
          aria-label={t('live.kind')}
          data={KINDS.map(([kind, value]) => ({ value, label: t(`live.kinds.${kind}`) }))}
          value={type}
          onChange={({ target }) => setType(target.value)}
        />
        <SiteFilter value={site} onChange={setSite} />
        <TextInput
          type="search"
          aria-label={t('live.actor')}
          placeholder={t('live.actor')}
          maxLength={255}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
      </Fields>
      <Feed key={JSON.stringify(filter)} filter={filter} />
    </Page>
  );
}
