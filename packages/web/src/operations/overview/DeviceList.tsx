import type { Device } from '@lobbypass/contracts';
import { Title } from '@mantine/core';
import { Printer, Router } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useSites } from '../../api/sites.ts';
import { explainCondition } from '../../problems/explain.ts';
import { DEVICE_TONES, DeviceStatus } from '../../ui/DeviceStatus.tsx';
import { Empty } from '../../ui/Empty.tsx';
import { Pager } from '../../ui/Pager.tsx';
import { joined, Row, Rows } from '../../ui/Rows.tsx';
import { formatTime } from '../../words/format.ts';

const SITES_PER_PAGE = 6;

export const hasProblem = ({ state }: Device): boolean => state === 'DOWN' || state === 'WARNING';

/** `devices` come worst first, so each site takes the place of its worst device. */
export function DeviceList({ devices }: { devices: Device[] }): ReactNode {
  const { t } = useTranslation();
  const sites = useSites();
  const [page, setPage] = useState(0);
  if (devices.length === 0)
    return <Empty icon={Router} order={3} title={t('overview.noDevices')} text={t('overview.noDevicesText')} />;

  const bySite = new Map<number, Device[]>();
  for (const device of devices) bySite.set(device.site, [...(bySite.get(device.site) ?? []), device]);

  function row(device: Device): ReactNode {
    const { kind, id, name, state, since, site } = device;
    const detail = joined(
      explainCondition(device)?.title ?? t(`common.${kind}`),
      since && t('overview.since', { time: formatTime(since, sites.find(site)?.timeZone) }),
    );
    return (
      <Row
        key={kind + id}
        icon={kind === 'router' ? Router : Printer}
        tone={DEVICE_TONES[state]}
        title={name}
        detail={detail}
      >
        <DeviceStatus state={state} />
      </Row>
    );
  }

  return (
    <>
      {[...bySite].slice(page * SITES_PER_PAGE, (page + 1) * SITES_PER_PAGE).map(([site, own]) => (
        <div key={site}>
          {sites.several && <Title order={3}>{own[0]?.siteName}</Title>}
          <Rows label={own[0]?.siteName ?? ''}>{own.map(row)}</Rows>
        </div>
      ))}
      <Pager page={page} size={SITES_PER_PAGE} total={bySite.size} onChange={setPage} />
    </>
  );
}
