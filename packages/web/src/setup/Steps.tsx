import { Card, Group, Text } from '@mantine/core';
import { Check, Printer, Router, Ticket } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Fields } from '../ui/Page.tsx';
import { Emblem } from '../ui/Status.tsx';

const STEPS = [
  ['router', Router],
  ['printer', Printer],
  ['ticket', Ticket],
] as const;

/** The way from an empty installation to its first ticket. `current` counts from 0. */
export function Steps({ current }: { current: number }): ReactNode {
  const { t } = useTranslation();
  return (
    <Card role="group" aria-label={t('setup.steps')} padding="md">
      <Fields narrowest="14rem">
        {STEPS.map(([name, icon], index) => (
          <Group key={name} wrap="nowrap" gap="sm" aria-current={index === current ? 'step' : undefined}>
            <Emblem
              size={40}
              icon={index < current ? Check : icon}
              tone={index < current ? 'good' : index === current ? 'info' : 'plain'}
            />
            <div>
              <Text size="sm" fw={600} c={index === current ? 'var(--accent)' : undefined}>
                {index + 1}. {t(`setup.${name}`)}
              </Text>
              <Text size="xs" c="dimmed">
                {t(`setup.${name}Text`)}
              </Text>
            </div>
          </Group>
        ))}
      </Fields>
    </Card>
  );
}
