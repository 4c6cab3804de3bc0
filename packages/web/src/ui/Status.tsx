import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import classes from './ui.module.css';

export type Tone = 'plain' | 'info' | 'good' | 'warn' | 'bad';

export function Status({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return (
    <span className={classes.status} data-tone={tone}>
      {children}
    </span>
  );
}

export function Emblem({
  icon: Icon,
  tone = 'info',
  size = 36,
}: {
  icon: LucideIcon;
  tone?: Tone;
  size?: number;
}): ReactNode {
  return (
    <span className={classes.emblem} data-tone={tone} style={{ width: size, height: size }}>
      <Icon size={size / 2} />
    </span>
  );
}
