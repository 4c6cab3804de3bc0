import type { PrintJob } from '@lobbypass/contracts';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Notice } from '../ui/Notice.tsx';

export function PrintedNotice({ job }: { job: PrintJob | null | undefined }): ReactNode {
  const { t } = useTranslation();
  return (
    job && (
      <Notice tone="good">
        {t(job.state === 'PRINTED' ? 'printing.printed' : 'printing.sent', { printer: job.printerName })}
      </Notice>
    )
  );
}
