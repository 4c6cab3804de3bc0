import type { Voucher } from '@lobbypass/contracts';
import { Button, Menu } from '@mantine/core';
import { ChevronDown, Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { BrowserPrint } from './BrowserPrint.tsx';
import type { Printing, Reprint } from './use-printing.ts';

interface Props {
  voucher: Voucher;
  printing: Printing;
  reprint: Reprint;
  /** Printing is the thing to do next. */
  primary: boolean;
}

export function PrintButtons({ voucher, printing, reprint, primary }: Props): ReactNode {
  const { t } = useTranslation();
  const { printers, printer, ticket, design, ready } = printing;
  const others = printers.filter((other) => other !== printer);
  return (
    <>
      {printer && (
        <Button
          variant={primary ? 'filled' : 'default'}
          leftSection={<Printer size={16} />}
          loading={reprint.busy}
          onClick={() => reprint.run({ printer: printer.id, ticket })}
        >
          {t('printing.reprint')}
        </Button>
      )}
      {others.length > 0 && (
        <Menu shadow="md" withInitialFocusPlaceholder={false}>
          <Menu.Target>
            <Button variant="default" rightSection={<ChevronDown size={16} />} disabled={reprint.busy}>
              {t('printing.another')}
            </Button>
          </Menu.Target>
          <Menu.Dropdown mah={320} style={{ overflowY: 'auto' }}>
            {others.map(({ id, name }) => (
              <Menu.Item key={id} onClick={() => reprint.run({ printer: id, ticket })}>
                {name}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      )}
      <BrowserPrint voucher={voucher} ticket={design} primary={primary && ready && !printer} />
    </>
  );
}
