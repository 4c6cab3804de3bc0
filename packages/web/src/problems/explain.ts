import type { DeviceCondition } from '@lobbypass/contracts';
import { t } from 'i18next';
import type { Trouble } from '../api/http.ts';
import { en } from '../words/problems.ts';

type Code = keyof typeof en.problems;

/** Codes with many causes, where the server's own sentence says which. */
const NEEDS_DETAIL: readonly string[] = [
  'invalid',
  'not-found',
  'forbidden',
  'too-large',
  'internal',
  'overloaded',
  'outcome-unknown',
  'service-unavailable',
  'in-use',
  'printer-error',

  'names-exhausted',
  'username-taken',
] satisfies Code[];

const isKnown = (code: string): code is Code => Object.hasOwn(en.problems, code);

export interface Explanation {
  title: string;
  advice: string;
  /** In English. */
  detail: string | undefined;
}

/** `code` is open, since events and device states may come from a newer service. */
export function explain({ code, message, details = {} }: Omit<Trouble, 'code'> & { code: string }): Explanation {
  const known = isKnown(code) ? code : 'internal';
  const quoted = (name: string): string => (details[name] ? t('common.quoted', { text: details[name] }) : '');
  const replace = {
    router: quoted('router'),
    printer: quoted('printer'),
    profile: quoted('profile'),
    name: quoted('name'),
    address: details.address ?? '',
    minutes: Math.ceil(Number(details.retryAfterSeconds ?? 600) / 60),
  };
  // A name that the server did not give leaves its space behind.
  const say = (part: 'title' | 'advice'): string =>
    t(`problems.${known}.${part}`, { replace }).replace(/ (?=[ .,]|$)/g, '');
  return {
    title: say('title'),
    advice: say('advice'),
    detail: NEEDS_DETAIL.includes(known) ? message : details.reason,
  };
}

export const explainCondition = ({ code, message }: DeviceCondition): Explanation | undefined =>
  code === null ? undefined : explain({ code, message: message ?? '' });
