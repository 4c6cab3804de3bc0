import type { Device, DeviceCondition } from '@lobbypass/contracts';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useDevice } from '../api/devices.ts';
import { Status } from './Status.tsx';

export const DEVICE_TONES = { UP: 'good', WARNING: 'warn', DOWN: 'bad', UNKNOWN: 'plain' } as const;

/** As the device was last seen. */
export function KnownStatus({ kind, id }: Pick<Device, 'kind' | 'id'>): ReactNode {
  return <DeviceStatus state={useDevice(kind, id)?.state ?? 'UNKNOWN'} />;
}

export function DeviceStatus({ state }: { state: DeviceCondition['state'] }): ReactNode {
  const { t } = useTranslation();
  return <Status tone={DEVICE_TONES[state]}>{t(`deviceStates.${state}`)}</Status>;
}
