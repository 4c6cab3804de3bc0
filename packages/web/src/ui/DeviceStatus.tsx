import type { DeviceCondition } from '@lobbypass/contracts';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Status } from './Status.tsx';

export const DEVICE_TONES = { UP: 'good', WARNING: 'warn', DOWN: 'bad', UNKNOWN: 'plain' } as const;

export function DeviceStatus({ state }: { state: DeviceCondition['state'] }): ReactNode {
  const { t } = useTranslation();
  return <Status tone={DEVICE_TONES[state]}>{t(`deviceStates.${state}`)}</Status>;
}
