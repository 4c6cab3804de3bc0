import type { Printer, PrinterCheck } from '@lobbypass/contracts';
import { Button, Group } from '@mantine/core';
import { ReceiptText, RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useDevice } from '../../api/devices.ts';
import { post } from '../../api/http.ts';
import { refresh } from '../../api/query-client.ts';
import { useAction } from '../../api/use-action.ts';
import { explainCondition } from '../../problems/explain.ts';
import { Problem } from '../../problems/Problem.tsx';
import { DEVICE_TONES, DeviceStatus } from '../../ui/DeviceStatus.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { Section } from '../../ui/Page.tsx';
import { PrintedNotice } from '../../vouchers/PrintedNotice.tsx';

export function PrinterStatus({ printer, isEdited }: { printer: Printer; isEdited: boolean }): ReactNode {
  const { t } = useTranslation();
  const known = useDevice('printer', printer.id);
  const check = useAction(
    (testPage: boolean, key) => post<PrinterCheck>(`/api/printers/${printer.id}/check`, { testPage }, key),
    { onSettled: () => refresh('devices') },
  );
  const condition = check.result ?? known;
  const trouble = condition && explainCondition(condition);
  const job = check.result?.printJob;
  const button = (testPage: boolean): object => ({
    loading: check.busy && check.input === testPage,
    disabled: isEdited || check.busy,
    onClick: () => check.run(testPage),
  });

  return (
    <Section
      title={t('printers.status')}
      lead={isEdited ? t('printers.saveFirst') : undefined}
      actions={<DeviceStatus state={condition?.state ?? 'UNKNOWN'} />}
    >
      {trouble && (
        <Notice tone={DEVICE_TONES[condition.state]} title={trouble.title}>
          {trouble.advice}
        </Notice>
      )}
      {check.result?.ok && !check.result.answersStatus && <Notice tone="plain">{t('printers.mute')}</Notice>}
      {job?.problem ? !trouble && <Problem error={job.problem} /> : <PrintedNotice job={job} />}
      <Problem error={check.error} />
      <Group gap="xs">
        <Button variant="default" leftSection={<RefreshCw size={16} />} {...button(false)}>
          {t('printers.check')}
        </Button>
        <Button variant="default" leftSection={<ReceiptText size={16} />} {...button(true)}>
          {t('printers.testPage')}
        </Button>
      </Group>
    </Section>
  );
}
