import type { DEMO_COOKIE, DemoPaper, Printer } from '@lobbypass/contracts';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { get } from '../api/http.ts';
import { Paper } from '../paper/Paper.tsx';
import classes from './SimulatedPrinter.module.css';

// Repeated under the compiler's eye, since importing it would load the schemas beside it, and zod, with the desk.
const COOKIE: typeof DEMO_COOKIE = 'lobbypass-demo';

export const isDemo = (): boolean => document.cookie.split('; ').includes(`${COOKIE}=1`);

export function SimulatedPrinter({ printer }: { printer: Printer }): ReactNode {
  const { t } = useTranslation();
  const { data } = useQuery({
    queryKey: ['demo', printer.id],
    queryFn: () => get<DemoPaper>(`/demo/paper/${printer.id}`),
    // The cookie outlives the demo, and a printer added to the demo is not simulated.
    refetchInterval: ({ state }) => state.data !== undefined && 2000,
  });
  if (!data) return null;

  const [latest] = data.tickets;
  return (
    <aside className={classes.stand} aria-label={t('demo.printer')}>
      <div className={classes.printer}>
        <strong>{t('demo.printer')}</strong>
        <span>{t(latest ? 'demo.decoded' : 'demo.waiting')}</span>
      </div>
      <div className={classes.tray}>
        {latest && (
          <div key={latest.number} className={classes.ticket}>
            <Paper columns={printer.columns} lines={latest.lines} />
          </div>
        )}
      </div>
    </aside>
  );
}
