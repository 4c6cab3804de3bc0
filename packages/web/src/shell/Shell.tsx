import type { Role, Session } from '@lobbypass/contracts';
import { Activity, ConciergeBell, Layers, LifeBuoy, Settings } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Link, useLocation } from 'wouter';
import { AccountMenu } from './AccountMenu.tsx';
import { Footer } from './Footer.tsx';
import { Preferences } from './Preferences.tsx';
import classes from './Shell.module.css';

const works = ({ role }: { role: Role }): boolean => role !== 'AUDITOR';

const SECTIONS = [
  { name: 'desk', href: '/', icon: ConciergeBell, isFor: works },
  { name: 'guests', href: '/guests', icon: LifeBuoy, isFor: works },
  { name: 'batches', href: '/batches', icon: Layers, isFor: works },
  { name: 'operations', href: '/operations', icon: Activity, isFor: () => true },
  {
    name: 'settings',
    href: '/settings',
    icon: Settings,
    isFor: ({ role, via }: Session) => role === 'ADMIN' || via === 'network',
  },
] as const;

export function Shell({ session, children }: { session: Session | null; children: ReactNode }): ReactNode {
  const { t } = useTranslation();
  const [path] = useLocation();
  const sections = session ? SECTIONS.filter(({ isFor }) => isFor(session)) : [];

  return (
    <div className={classes.shell}>
      <header className={classes.header}>
        <a href="#main" className={classes.skip}>
          {t('shell.skip')}
        </a>
        <div className={classes.bar}>
          <Link href="/" className={classes.brand}>
            <img src="/favicon.svg" alt="" width={30} height={30} />
            Lobbypass
          </Link>
          {sections.length > 1 && (
            <nav className={classes.nav} aria-label={t('shell.sections')}>
              {sections.map(({ name, href, icon: Icon }) => (
                <Link key={name} href={href} aria-current={`/${path.split('/')[1]}` === href ? 'page' : undefined}>
                  <Icon size={18} />
                  {t(`nav.${name}`)}
                </Link>
              ))}
            </nav>
          )}
          <div className={classes.tools}>
            <Preferences />
            {session && <AccountMenu session={session} />}
          </div>
        </div>
      </header>
      <main id="main" tabIndex={-1} className={classes.main}>
        {children}
      </main>
      <Footer />
    </div>
  );
}
