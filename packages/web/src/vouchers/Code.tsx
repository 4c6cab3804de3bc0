import type { Router, Voucher } from '@lobbypass/contracts';
import { Skeleton } from '@mantine/core';
import { QRCodeSVG } from 'qrcode.react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import classes from './Code.module.css';
import { qrContent } from './qr-content.ts';
import { useVoucherTicket } from './ticket.ts';

interface Props {
  voucher: Voucher;
  router: Router | undefined;
  ticket: number | undefined;
}

const QR_SIZE = 168;

function Qr({ voucher, router, ticket }: Props): ReactNode {
  const { t } = useTranslation();
  const { data, isPending } = useVoucherTicket(voucher, ticket);
  const images = data?.lines.filter((line) => line.kind === 'image') ?? [];
  const printed = images.find(({ role }) => role === 'login-qr') ?? images.find(({ role }) => role === 'wifi-qr');
  const drawn = qrContent(voucher, router);
  const caption = t(`paper.${printed?.role ?? drawn.role}`);

  return (
    <figure className={classes.qr} aria-busy={isPending}>
      {isPending ? (
        <Skeleton width={QR_SIZE} height={QR_SIZE} />
      ) : printed ? (
        <img src={printed.src} alt={t('paper.qr')} width={QR_SIZE} height={QR_SIZE} />
      ) : (
        <QRCodeSVG value={drawn.text} size={QR_SIZE} marginSize={4} role="img" aria-label={t('paper.qr')} />
      )}
      <figcaption>{isPending ? t('common.loading') : caption}</figcaption>
    </figure>
  );
}

/** What the guest needs, large enough to read across the counter. */
export function Code(props: Props): ReactNode {
  const { t } = useTranslation();
  const { username, password } = props.voucher;
  const isLong = Math.max(username.length, password?.length ?? 0) > 12;
  return (
    <div className={classes.code}>
      <dl data-long={isLong || undefined}>
        <dt>{t('common.username')}</dt>
        <dd>{username}</dd>
        <dt>{t('common.password')}</dt>
        <dd>{password}</dd>
      </dl>
      <Qr {...props} />
    </div>
  );
}
