import type { LocalPrinter } from '@lobbypass/contracts';
import { NativeSelect, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { get } from '../../api/http.ts';
import { Problem } from '../../problems/Problem.tsx';
import { useSession } from '../../session/session.ts';

export function LocalPrinterField({
  value,
  error,
  onChange,
}: {
  value: string;
  error: ReactNode;
  onChange: (address: string) => void;
}): ReactNode {
  const { t } = useTranslation();
  const mayList = useSession().sites === null;
  const query = useQuery({
    queryKey: ['local-printers'],
    queryFn: () => get<LocalPrinter[]>('/api/printers/local'),
    enabled: mayList,
  });
  const field = { label: t('printers.local'), required: true, value, error };
  if (!mayList)
    return (
      <TextInput {...field} description={t('printers.localAsk')} onChange={({ target }) => onChange(target.value)} />
    );

  const addresses = new Set([value, ...(query.data ?? []).map(({ address }) => address)].filter(Boolean));
  return (
    <>
      <NativeSelect
        {...field}
        description={query.data?.length === 0 && t('printers.noLocal')}
        data={[{ value: '', label: t(query.isPending ? 'common.loading' : 'printers.choose') }, ...addresses]}
        onChange={({ target }) => onChange(target.value)}
      />
      <Problem error={query.error} onRetry={() => void query.refetch()} />
    </>
  );
}
