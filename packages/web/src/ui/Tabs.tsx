import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import classes from './ui.module.css';

export function Tabs({ label, tabs }: { label: string; tabs: { href: string; label: string }[] }): ReactNode {
  const [path] = useLocation();
  const current = tabs.findLast(({ href }) => path.startsWith(href));
  return (
    <nav className={classes.tabs} aria-label={label}>
      {tabs.map((tab) => (
        <Link key={tab.href} href={tab.href} aria-current={tab === current ? 'page' : undefined}>
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
