import type { Batch } from '@lobbypass/contracts';
import { Button, Group, Modal, NumberInput, Stack, Text } from '@mantine/core';
import { FileSpreadsheet, FileText, Printer } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { post, url } from '../api/http.ts';
import { refresh } from '../api/query-client.ts';
import { useAction } from '../api/use-action.ts';
import { fieldErrors, isAboutFields } from '../problems/field-errors.ts';
import { Problem } from '../problems/Problem.tsx';
import { csvSeparator, useDownload } from '../ui/use-download.ts';
import { PrintingFields } from '../vouchers/PrintingFields.tsx';
import { usePrinting, type Printing } from '../vouchers/use-printing.ts';

function ThermalDialog({
  batch,
  printing,
  onClose,
}: {
  batch: Batch;
  printing: Printing;
  onClose: () => void;
}): ReactNode {
  const { t } = useTranslation();
  const [from, setFrom] = useState<number | string>(
    batch.printState === 'FAILED' ? Math.min(batch.printed + 1, batch.issued) : 1,
  );
  const print = useAction((fields: object, key) => post<Batch>(`/api/batches/${batch.id}/print`, fields, key), {
    onSuccess: onClose,
    onSettled: () => refresh('batches'),
  });

  return (
    <Modal opened onClose={onClose} title={t('batches.thermal')}>
      <Stack>
        <Text size="sm">{t('batches.thermalText', { printer: printing.printer?.name, total: batch.issued })}</Text>
        <PrintingFields printing={printing} />
        <NumberInput label={t('batches.from')} value={from} error={fieldErrors(print.error).from} onChange={setFrom} />
        {!isAboutFields(print.error, ['from']) && <Problem error={print.error} />}
        <Group justify="end" gap="xs">
          <Button variant="default" onClick={onClose}>
            {t('common.cancel')}
          </Button>
          <Button
            loading={print.busy}
            onClick={() => print.run({ printer: printing.printer?.id, ticket: printing.ticket, from })}
          >
            {t('batches.print')}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}

export function BatchOutputs({ batch }: { batch: Batch }): ReactNode {
  const { t } = useTranslation();
  const printing = usePrinting(batch.site);
  const download = useDownload();
  const [asking, setAsking] = useState(false);

  const vouchers = `/api/batches/${batch.id}/vouchers`;
  const files = [
    {
      label: t('batches.pdfA4'),
      icon: FileText,
      path: url(`${vouchers}.pdf`, { paper: 'A4', ticket: printing.design }),
    },
    {
      label: t('batches.pdfLetter'),
      icon: FileText,
      path: url(`${vouchers}.pdf`, { paper: 'Letter', ticket: printing.design }),
    },
    { label: 'CSV', icon: FileSpreadsheet, path: url(`${vouchers}.csv`, { separator: csvSeparator() }) },
  ];

  return (
    <>
      <Group gap="xs">
        {files.map(({ label, icon: Icon, path }) => (
          <Button
            key={label}
            variant="default"
            leftSection={<Icon size={16} />}
            loading={download.isPending && download.variables === path}
            onClick={() => download.mutate(path)}
          >
            {label}
          </Button>
        ))}
        {printing.printer && (
          <Button
            variant="default"
            leftSection={<Printer size={16} />}
            disabled={batch.printState === 'RUNNING'}
            onClick={() => setAsking(true)}
          >
            {t(batch.printState === 'FAILED' ? 'batches.resume' : 'batches.thermal')}
          </Button>
        )}
      </Group>
      <Problem error={download.error} />
      {asking && <ThermalDialog batch={batch} printing={printing} onClose={() => setAsking(false)} />}
    </>
  );
}
