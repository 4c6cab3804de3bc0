import { Stack, Text, Title } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Emblem } from './Status.tsx';

interface Props {
  icon: LucideIcon;
  title: string;
  text?: string;
  /** The level of its heading. Default: 2. */
  order?: 1 | 2 | 3;
  children?: ReactNode;
}

export function Empty({ icon, title, text, order = 2, children }: Props): ReactNode {
  return (
    <Stack align="center" ta="center" gap={6} py={44} px="sm">
      <Emblem icon={icon} size={52} />
      <Title order={order} size="h2" mt="xs">
        {title}
      </Title>
      {text && (
        <Text c="dimmed" size="sm" maw={380}>
          {text}
        </Text>
      )}
      {children && <Stack mt="sm">{children}</Stack>}
    </Stack>
  );
}
