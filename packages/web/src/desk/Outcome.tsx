import type { IssuedVoucher, Router } from '@lobbypass/contracts';
import { Card, Group, Stack, Text, Title } from '@mantine/core';
import { Ticket } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useSites } from '../api/sites.ts';
import { isAboutFields } from '../problems/field-errors.ts';
import { Problem } from '../problems/Problem.tsx';
import { Empty } from '../ui/Empty.tsx';
import { Loading } from '../ui/Loaded.tsx';
import { joined } from '../ui/Rows.tsx';
import { Code } from '../vouchers/Code.tsx';
import { PrintButtons } from '../vouchers/PrintButtons.tsx';
import { PrintedNotice } from '../vouchers/PrintedNotice.tsx';
import { useReprint, type Printing } from '../vouchers/use-printing.ts';
import { formatTime } from '../words/format.ts';
import type { Issue } from './use-issue.ts';

interface Setting {
  router: Router;
  printing: Printing;
}

function Issued({ voucher, router, printing }: Setting & { voucher: IssuedVoucher }): ReactNode {
  const { t } = useTranslation();
  const zone = useSites().find(voucher.site)?.timeZone;
  const reprint = useReprint(voucher.id);
  const problem = reprint.result ? null : (reprint.error ?? voucher.printProblem);
  const job = reprint.result ?? voucher.printJob;
  const { profileLabel, validUntil, devices, note } = voucher;

  return (
    <Stack>
      <div>
        <Title order={2}>{t('desk.ready')}</Title>
        <Text size="sm" c="dimmed">
          {joined(
            profileLabel,
            validUntil && t('terms.until', { time: formatTime(validUntil, zone) }),
            devices !== null && t('terms.deviceCount', { count: devices }),
            note,
          )}
        </Text>
      </div>
      <Code voucher={voucher} router={router} ticket={printing.design} />
      {problem ? (
        <Problem error={problem} tone="warn">
          {t('desk.worksAnyway')}
        </Problem>
      ) : (
        <PrintedNotice job={job} />
      )}
      <Problem error={voucher.warning} tone="warn" />
      <Group gap="xs" grow preventGrowOverflow={false}>
        <PrintButtons
          voucher={voucher}
          printing={printing}
          reprint={reprint}
          primary={problem !== null || job === null}
        />
      </Group>
    </Stack>
  );
}

export function Outcome({ issue, ...setting }: Setting & { issue: Issue }): ReactNode {
  const { t } = useTranslation();
  const card = useRef<HTMLElement>(null);
  const { result, pending } = issue;
  const error = isAboutFields(issue.error, ['username', 'validUntil', 'devices', 'note']) ? null : issue.error;

  // On a phone it is below the buttons.
  useEffect(() => {
    if (result ?? error) card.current?.scrollIntoView({ block: 'nearest', behavior: 'smooth' });
  }, [result, error]);

  return (
    <Card ref={card} component="section" aria-label={t('desk.result')} aria-live="polite">
      {pending && <Loading />}
      {result && <Issued key={result.id} voucher={result} {...setting} />}
      {error && (
        <Stack>
          <Title order={2}>{t('desk.failed')}</Title>
          <Problem error={error} onRetry={issue.busy ? undefined : issue.retry} />
        </Stack>
      )}
      {!pending && !result && !error && <Empty icon={Ticket} title={t('desk.waiting')} text={t('desk.waitingText')} />}
    </Card>
  );
}
