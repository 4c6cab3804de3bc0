import { Box, Text } from '@mantine/core';
import { ChevronRight, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Emblem, type Tone } from './Status.tsx';
import classes from './ui.module.css';

export function Rows({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <ul className={classes.rows} aria-label={label}>
      {children}
    </ul>
  );
}

export const joined = (...parts: (string | false | null | undefined)[]): string => parts.filter(Boolean).join(' · ');

interface Props {
  icon: LucideIcon;
  tone?: Tone;
  title: string;
  href?: string;
  detail?: string;
  children?: ReactNode;
}

export function Row({ icon, tone, title, href, detail, children }: Props): ReactNode {
  return (
    <li className={classes.row}>
      <Emblem icon={icon} tone={tone} />
      <Box flex={1} miw={0}>
        {href ? (
          <Link href={href} className={classes.rowLink}>
            {title}
          </Link>
        ) : (
          <Text size="sm" fw={550}>
            {title}
          </Text>
        )}
        {detail && (
          <Text size={href ? 'sm' : 'xs'} c="dimmed">
            {detail}
          </Text>
        )}
      </Box>
      {children}
      {href && <ChevronRight size={16} opacity={0.5} />}
    </li>
  );
}
