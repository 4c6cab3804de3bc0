import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { request } from '../api/http.ts';
import classes from './Shell.module.css';

const OWN_FOOTER = '/static/footer.html';

export function Footer(): ReactNode {
  const { t } = useTranslation();
  const { data: hasOwn, isPending } = useQuery({
    queryKey: ['footer'],
    queryFn: async () => (await (await request('GET', OWN_FOOTER)).text()) !== '',
    staleTime: Infinity,
  });
  if (isPending) return null;

  return hasOwn ? (
    <footer>
      <iframe
        className={classes.ownFooter}
        src={OWN_FOOTER}
        title={t('shell.footer')}
        sandbox="allow-popups allow-popups-to-escape-sandbox"
      />
    </footer>
  ) : (
    <footer className={classes.footer}>
      Lobbypass · {t('shell.tagline')} · <a href="/api/docs">API</a>
    </footer>
  );
}
