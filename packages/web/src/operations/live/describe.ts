import type { EventType, TrailEntry } from '@lobbypass/contracts';
import { t } from 'i18next';
import { explain } from '../../problems/explain.ts';
import type { Tone } from '../../ui/Status.tsx';
import { en } from '../../words/events.ts';

export const TROUBLES = {
  'voucher.refused': 'bad',
  'batch.failed': 'bad',
  'print.failed': 'bad',
  'print.unknown': 'warn',
  'device.down': 'bad',
  'device.warning': 'warn',
  'signin.refused': 'warn',
} satisfies Partial<Record<EventType, Tone>>;

const KNOWN = new Set(
  Object.entries(en.events).flatMap(([kind, verbs]) => Object.keys(verbs).map((verb) => `${kind}.${verb}`)),
);
const isKnown = (type: string): type is EventType => KNOWN.has(type);

export const nameActor = (actor: string): string =>
  actor === 'anonymous' ? t('eventWords.anonymous') : actor === 'system' ? 'Lobbypass' : actor;

export function describe({ type, actor, address, data }: TrailEntry): {
  sentence: string;
  tone: Tone;
  remarks: string[];
} {
  const replace = { ...data, actor: nameActor(actor), type };
  const { code, fields, stillOnline, name } = data;
  const isSignIn = type.startsWith('signin.');
  const remarks = [
    typeof code === 'string' && explain({ code, message: '' }).title,
    stillOnline === true && t('eventWords.stillOnline'),
    type.endsWith('.updated') &&
      Array.isArray(fields) &&
      fields.length > 0 &&
      t('eventWords.changed', { fields: fields.join(', ') }),
    isSignIn && name,
    isSignIn && address && t('eventWords.from', { address }),
  ];
  return {
    sentence: t(isKnown(type) ? `events.${type}` : 'eventWords.unknown', { replace }),
    tone: (TROUBLES as Record<string, Tone>)[type] ?? (/^(voucher|batch)\./.test(type) ? 'info' : 'plain'),
    remarks: remarks.filter((remark) => typeof remark === 'string'),
  };
}
