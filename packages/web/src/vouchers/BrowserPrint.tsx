import type { PreviewLine, Voucher } from '@lobbypass/contracts';
import { Button } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { FileText } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { createPortal, flushSync } from 'react-dom';
import { useTranslation } from 'react-i18next';
import { Paper } from '../paper/Paper.tsx';
import { useVoucherTicket } from './ticket.ts';

const centred = (text: string, bold = false): PreviewLine => ({
  kind: 'text',
  align: 'center',
  spans: [{ text, bold, underline: false, wide: false, tall: false }],
});

/** Prints the ticket, and nothing else of the page, on whatever printer the browser has. */
export function BrowserPrint({
  voucher,
  ticket,
  primary,
}: {
  voucher: Voucher;
  ticket: number | undefined;
  primary: boolean;
}): ReactNode {
  const { t } = useTranslation();
  const { data, isPending } = useVoucherTicket(voucher, ticket);
  const [printing, setPrinting] = useState(false);
  const sheet = useRef<HTMLDivElement>(null);
  useWindowEvent('afterprint', () => setPrinting(false));

  async function print(): Promise<void> {
    flushSync(() => setPrinting(true));
    await Promise.allSettled([...(sheet.current?.querySelectorAll('img') ?? [])].map((image) => image.decode()));
    window.print();
  }

  // For when the service that lays tickets out is the very thing that is down.
  const { username, profileLabel } = voucher;
  const password = voucher.password ?? '';
  const plain = {
    columns: Math.max(24, username.length, password.length, profileLabel.length),
    lines: [
      centred('Wi-Fi', true),
      centred(profileLabel),
      centred(''),
      centred(t('common.username')),
      centred(username, true),
      centred(t('common.password')),
      centred(password, true),
    ],
  };

  return (
    <>
      <Button
        variant={primary ? 'filled' : 'default'}
        leftSection={<FileText size={16} />}
        disabled={isPending}
        onClick={() => void print()}
      >
        {t('printing.browser')}
      </Button>
      {printing &&
        createPortal(
          <div ref={sheet} className="print-sheet">
            <Paper {...(data ?? plain)} />
          </div>,
          document.body,
        )}
    </>
  );
}
