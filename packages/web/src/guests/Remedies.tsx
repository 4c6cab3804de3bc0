import type { ExtendFields, Router, Voucher } from '@lobbypass/contracts';
import { Button, Group } from '@mantine/core';
import { Ban, CalendarClock, ClockPlus, Ticket, Unplug } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Link } from 'wouter';
import { post, url } from '../api/http.ts';
import { refresh } from '../api/query-client.ts';
import { useAction } from '../api/use-action.ts';
import { Problem } from '../problems/Problem.tsx';
import { Confirm } from '../ui/Confirm.tsx';
import { Notice } from '../ui/Notice.tsx';
import { PrintButtons } from '../vouchers/PrintButtons.tsx';
import { PrintedNotice } from '../vouchers/PrintedNotice.tsx';
import { useReprint, type Printing } from '../vouchers/use-printing.ts';
import type { Diagnosis } from './diagnose.ts';
import { ExtendDialog } from './ExtendDialog.tsx';
import classes from './Guests.module.css';

interface Props {
  voucher: Voucher;
  router: Router | undefined;
  printing: Printing;
  best: Diagnosis['remedy'] | undefined;
}

type Mending = { verb: 'extend' | 'disconnect' | 'revoke'; fields?: ExtendFields };

export function Remedies({ voucher, router, printing, best }: Props): ReactNode {
  const { t } = useTranslation();
  const [dialog, setDialog] = useState<'extend' | 'revoke'>();
  const close = (): void => setDialog(undefined);
  const reprint = useReprint(voucher.id);
  const mend = useAction(
    ({ verb, fields }: Mending, key) => post<object>(`/api/vouchers/${voucher.id}/${verb}`, fields, key),
    {
      onSuccess: close,
      // Also after a refusal, since a revocation may be waiting for its router.
      onSettled: () => refresh('vouchers'),
    },
  );

  function run(mending: Mending): void {
    reprint.reset();
    mend.run(mending);
  }

  const state = voucher.ending ?? voucher.state;
  const look = (verb: Mending['verb']): object => ({
    variant: verb === best ? 'filled' : 'default',
    loading: mend.busy && mend.input?.verb === verb,
    disabled: mend.busy,
  });
  const isRoom = router?.usernames.includes(voucher.username);
  const desk = url('/', { router: voucher.router, username: isRoom ? voucher.username : undefined });

  const buttons = {
    reissue: best === 'reissue' && (
      <Button key="reissue" component={Link} href={desk} leftSection={<Ticket size={16} />}>
        {t('guests.reissue')}
      </Button>
    ),
    extend: (state === 'ACTIVE' || state === 'EXPIRED') && [
      <Button
        key="extend"
        {...look('extend')}
        leftSection={<ClockPlus size={16} />}
        onClick={() => run({ verb: 'extend' })}
      >
        {t('guests.extend', { plan: voucher.profileLabel })}
      </Button>,
      router && (
        <Button
          key="until"
          variant="default"
          leftSection={<CalendarClock size={16} />}
          onClick={() => {
            mend.reset();
            setDialog('extend');
          }}
        >
          {t('guests.extendOtherwise')}
        </Button>
      ),
    ],
    disconnect: state === 'ACTIVE' && (
      <Button
        key="disconnect"
        {...look('disconnect')}
        leftSection={<Unplug size={16} />}
        onClick={() => run({ verb: 'disconnect' })}
      >
        {t('guests.disconnect')}
      </Button>
    ),
    reprint: state === 'ACTIVE' && (
      <PrintButtons
        key="reprint"
        voucher={voucher}
        printing={printing}
        reprint={reprint}
        primary={best === 'reprint'}
      />
    ),
    revoke: (state === 'ACTIVE' || voucher.stillOnline) && (
      <Button
        key="revoke"
        {...look('revoke')}
        c="var(--bad)"
        leftSection={<Ban size={16} />}
        onClick={() => setDialog('revoke')}
      >
        {t('guests.revoke')}
      </Button>
    ),
  };

  return (
    <>
      {/* In a fixed order, so that the router's answer moves no button. */}
      <Group gap="xs" className={classes.remedies}>
        {Object.values(buttons)}
      </Group>
      {dialog !== 'extend' && <Problem error={mend.error} />}
      {mend.result && mend.input && <Notice tone="good">{t(`guests.done.${mend.input.verb}`)}</Notice>}
      <Problem error={reprint.error} />
      <PrintedNotice job={reprint.result} />
      <Confirm
        opened={dialog === 'revoke'}
        title={t('guests.revokeTitle', { username: voucher.username })}
        text={t('guests.revokeText')}
        verb={t('guests.revoke')}
        onConfirm={() => run({ verb: 'revoke' })}
        onClose={close}
      />
      {router && dialog === 'extend' && (
        <ExtendDialog
          router={router}
          busy={mend.busy}
          error={mend.error}
          onExtend={(fields) => run({ verb: 'extend', fields })}
          onClose={close}
        />
      )}
    </>
  );
}
