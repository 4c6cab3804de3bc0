import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Picker } from '../ui/Picker.tsx';
import type { Printing } from './use-printing.ts';

/** Each is shown only when there is a choice. */
export function PrintingFields({
  printing: { printers, tickets, printer, ticket, choose },
}: {
  printing: Printing;
}): ReactNode {
  const { t } = useTranslation();
  return (
    <>
      {printers.length > 1 && (
        <Picker
          label={t('common.printer')}
          items={printers}
          value={printer?.id}
          onChange={(id) => choose({ printer: id ?? undefined })}
        />
      )}
      {tickets.length > 1 && (
        <Picker
          label={t('common.ticket')}
          items={tickets}
          none={t('printing.usualTicket')}
          value={ticket}
          onChange={(id) => choose({ ticket: id ?? undefined })}
        />
      )}
    </>
  );
}
