import { Group } from '@mantine/core';
import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Tone } from './Status.tsx';
import classes from './ui.module.css';

const TONE_ICONS = { plain: Info, info: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };

interface Props {
  tone: Tone;
  title?: string;
  children?: ReactNode;
  actions?: ReactNode;
}

export function Notice({ tone, title, children, actions }: Props): ReactNode {
  const Icon = TONE_ICONS[tone];
  return (
    <div className={classes.notice} data-tone={tone} role={tone === 'bad' || tone === 'warn' ? 'alert' : 'status'}>
      <Icon size={18} />
      <div>
        {title && <strong>{title}</strong>}
        {children}
        {actions && (
          <Group gap="xs" mt="xs">
            {actions}
          </Group>
        )}
      </div>
    </div>
  );
}
