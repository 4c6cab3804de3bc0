import type { TrailEntry } from '@lobbypass/contracts';
import { Activity, Layers, LogIn, Printer, Settings, Terminal, Ticket, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useSites } from '../../api/sites.ts';
import { joined, Row, Rows } from '../../ui/Rows.tsx';
import { formatTime } from '../../words/format.ts';
import { describe } from './describe.ts';

const ICONS = new Map<string | undefined, LucideIcon>(
  Object.entries({
    voucher: Ticket,
    batch: Layers,
    print: Printer,
    command: Terminal,
    device: Activity,
    signin: LogIn,
  }),
);

export function EventRows({ entries }: { entries: TrailEntry[] }): ReactNode {
  const { t } = useTranslation();
  const sites = useSites();
  return (
    <Rows label={t('live.events')}>
      {entries.map((entry) => {
        const { sentence, tone, remarks } = describe(entry);
        const site = sites.find(entry.site);
        const detail = joined(
          formatTime(entry.time, site?.timeZone, 'medium'),
          sites.several && site?.name,
          ...remarks,
        );
        return (
          <Row
            key={entry.sequence}
            icon={ICONS.get(entry.type.split('.')[0]) ?? Settings}
            tone={tone}
            title={sentence}
            detail={detail}
          />
        );
      })}
    </Rows>
  );
}
