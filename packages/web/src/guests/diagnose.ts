import type { Usage, Voucher } from '@lobbypass/contracts';
import type { Tone } from '../ui/Status.tsx';
import type { en } from '../words/guests.ts';

export interface Diagnosis {
  finding: keyof typeof en.guests.findings;
  tone: Tone;
  /** The one button that is likeliest to help. */
  remedy: 'extend' | 'disconnect' | 'reprint' | 'reissue';
}

/** Undefined while only the router could tell, and has not. */
export function diagnose(voucher: Pick<Voucher, 'state' | 'ending'>, usage: Usage | undefined): Diagnosis | undefined {
  const state = voucher.ending ?? voucher.state;
  if (voucher.ending === 'REVOKED') return { finding: 'REVOKING', tone: 'warn', remedy: 'reissue' };
  if (state === 'EXPIRED') return { finding: state, tone: 'warn', remedy: 'extend' };
  if (state !== 'ACTIVE') return { finding: state, tone: 'warn', remedy: 'reissue' };

  switch (usage?.status) {
    case undefined:
      return undefined;
    case 'USED_UP':
    case 'MISSING':
      return { finding: usage.status, tone: 'warn', remedy: 'extend' };
    case 'DISABLED':
      return { finding: usage.status, tone: 'warn', remedy: 'reissue' };
    case 'NEVER_USED':
    case 'OFFLINE':
      return { finding: usage.status, tone: 'info', remedy: 'reprint' };
    case 'ONLINE':
      return usage.devices.length >= (usage.deviceLimit ?? Infinity)
        ? { finding: 'FULL', tone: 'warn', remedy: 'disconnect' }
        : { finding: 'ONLINE', tone: 'good', remedy: 'disconnect' };
  }
}
