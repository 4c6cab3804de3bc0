import type { Usage, Voucher } from '@lobbypass/contracts';
import { Skeleton, Stack, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { itemQuery } from '../api/collections.ts';
import { get } from '../api/http.ts';
import { useSites } from '../api/sites.ts';
import { Problem } from '../problems/Problem.tsx';
import { Notice } from '../ui/Notice.tsx';
import { joined } from '../ui/Rows.tsx';
import { Code } from '../vouchers/Code.tsx';
import { usePrinting } from '../vouchers/use-printing.ts';
import { formatBytes, formatSpan, formatTime } from '../words/format.ts';
import { diagnose } from './diagnose.ts';
import classes from './Guests.module.css';
import { Remedies } from './Remedies.tsx';

function Facts({ voucher, usage }: { voucher: Voucher; usage: Usage | undefined }): ReactNode {
  const { t } = useTranslation();
  const zone = useSites().find(voucher.site)?.timeZone;
  const facts = [
    [t('guests.issued'), formatTime(voucher.created, zone)],
    [t('terms.validUntil'), voucher.validUntil && formatTime(voucher.validUntil, zone)],
    [t('guests.uptime'), usage && formatSpan(usage.uptimeSeconds)],
    [t('guests.data'), usage && formatBytes(usage.downloadBytes + usage.uploadBytes)],
    [t('guests.limit'), usage?.deviceLimit ?? voucher.devices],
    [t('guests.online'), usage?.devices.map(({ mac, address }) => mac ?? address ?? '?').join('\n')],
  ] as const;
  return (
    <dl className={classes.facts}>
      {facts
        .filter(([, value]) => value)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

export function Guest({ found }: { found: Voucher }): ReactNode {
  const { t } = useTranslation();
  const sites = useSites();
  const { data: voucher = found } = useQuery(itemQuery('vouchers', found.id));
  const { data: router } = useQuery({ ...itemQuery('routers', found.router), refetchInterval: false });
  const printing = usePrinting(found.site);
  const isLive = voucher.state === 'ACTIVE' && voucher.ending === null;
  const query = useQuery({
    queryKey: ['vouchers', found.id, 'usage'],
    queryFn: () => get<Usage>(`/api/vouchers/${found.id}/usage`),
    enabled: isLive,
    gcTime: 0,
  });
  const usage = isLive && !query.error ? query.data : undefined;
  const diagnosis = diagnose(voucher, usage);

  return (
    <Stack>
      <div>
        <Title order={2} fz="xl">
          {voucher.username}
        </Title>
        <Text size="sm" c="dimmed">
          {joined(sites.several && sites.find(voucher.site)?.name, voucher.profileLabel, voucher.note)}
        </Text>
      </div>
      {diagnosis ? (
        <Notice tone={diagnosis.tone} title={t(`guests.findings.${diagnosis.finding}.title`)}>
          {t(`guests.findings.${diagnosis.finding}.advice`)}
        </Notice>
      ) : query.error ? (
        <Problem error={query.error} onRetry={() => void query.refetch()} />
      ) : (
        <Skeleton height={68} aria-busy />
      )}
      {voucher.stillOnline && (
        <Notice tone="bad" title={t('guests.stillOnline')}>
          {t('guests.stillOnlineText')}
        </Notice>
      )}
      <Remedies voucher={voucher} router={router} printing={printing} best={diagnosis?.remedy} />
      {isLive && <Code voucher={voucher} router={router} ticket={printing.design} />}
      <Facts voucher={voucher} usage={usage} />
    </Stack>
  );
}
