import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Link } from 'wouter';
import { useDevice } from '../api/devices.ts';
import { explainCondition } from '../problems/explain.ts';
import { useSession } from '../session/session.ts';
import { Notice } from '../ui/Notice.tsx';
import type { Printing } from '../vouchers/use-printing.ts';

/** What is known to be wrong with the printer before anyone presses. `hushed` while the result says the same. */
export function PrinterWarning({
  printing: { ready, printer },
  hushed,
}: {
  printing: Printing;
  hushed: boolean;
}): ReactNode {
  const { t } = useTranslation();
  const { role } = useSession();
  const device = useDevice('printer', printer?.id);

  if (ready && !printer) {
    return (
      <Notice tone="plain">
        {t('desk.noPrinter')}{' '}
        {role === 'ADMIN' && (
          <Anchor component={Link} href="/settings/printers/new" inherit underline="always">
            {t('printers.add')}
          </Anchor>
        )}
      </Notice>
    );
  }
  const trouble = !hushed && device && explainCondition(device);
  return (
    trouble && (
      <Notice tone="warn" title={trouble.title}>
        {t('desk.lastSeen')}
      </Notice>
    )
  );
}
