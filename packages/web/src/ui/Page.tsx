import { Card, Group, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { CSSProperties, ReactNode } from 'react';
import classes from './ui.module.css';

export const usePageTitle = (title: string): void => useDocumentTitle(`${title} · Lobbypass`);

interface Props {
  title: string;
  lead?: string;
  actions?: ReactNode;
  children: ReactNode;
}

function Heading({ title, lead, actions, order }: Omit<Props, 'children'> & { order: 1 | 2 }): ReactNode {
  return (
    <Group justify="space-between" align={order === 1 ? 'end' : 'start'} gap="sm">
      <div style={{ flex: '1 1 12rem' }}>
        <Title order={order}>{title}</Title>
        {lead && (
          <Text c="dimmed" size={order === 1 ? 'md' : 'sm'} mt={2}>
            {lead}
          </Text>
        )}
      </div>
      {actions && (
        <Group gap="xs" align="end">
          {actions}
        </Group>
      )}
    </Group>
  );
}

export function Page({ children, ...heading }: Props): ReactNode {
  usePageTitle(heading.title);
  return (
    <Stack gap="lg">
      <Heading {...heading} order={1} />
      {children}
    </Stack>
  );
}

export function Section({ children, ...heading }: Props): ReactNode {
  return (
    <Card component="section" aria-label={heading.title}>
      <Stack>
        <Heading {...heading} order={2} />
        {children}
      </Stack>
    </Card>
  );
}

/** Side by side where there is room for `columns`, a grid template; else one below the other. */
export function Split({ columns, children }: { columns: string; children: ReactNode }): ReactNode {
  return (
    <div className={classes.split} style={{ '--columns': columns } as CSSProperties}>
      {children}
    </div>
  );
}

/** As many fields in a row as fit. */
export function Fields({ narrowest = '12rem', children }: { narrowest?: string; children: ReactNode }): ReactNode {
  return (
    <div className={classes.fields} style={{ '--narrowest': narrowest } as CSSProperties}>
      {children}
    </div>
  );
}
