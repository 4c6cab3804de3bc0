import { TICKET_VARIABLES } from '@lobbypass/contracts';
import { ActionIcon, Button, Group, Stack } from '@mantine/core';
import {
  Bold,
  Image,
  Minus,
  MoveHorizontal,
  MoveVertical,
  QrCode,
  Scissors,
  Stamp,
  TextAlignCenter,
  TextAlignEnd,
  TextAlignStart,
  Underline,
  Wifi,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';

const GROUPS = [
  [
    ['L', TextAlignStart],
    ['C', TextAlignCenter],
    ['R', TextAlignEnd],
  ],
  [
    ['B', Bold],
    ['U', Underline],
    ['W', MoveHorizontal],
    ['T', MoveVertical],
  ],
  [
    ['IMAGE', Image],
    ['LOGO', Stamp],
    ['QR', QrCode],
    ['WIFI', Wifi],
    ['LINE', Minus],
    ['CUT', Scissors],
  ],
] as const;

/** These are switched off again by their lower-case twin. */
const STYLES: readonly string[] = ['B', 'U', 'W', 'T'];

export function TagButtons({ onInsert }: { onInsert: (open: string, close?: string) => void }): ReactNode {
  const { t } = useTranslation();
  return (
    <Stack gap="xs" mb="xs" role="group" aria-label={t('tickets.insert')}>
      <Group gap="xs">
        {GROUPS.map((tags, index) => (
          <ActionIcon.Group key={index}>
            {tags.map(([tag, Icon]) => (
              <ActionIcon
                key={tag}
                variant="default"
                size="lg"
                aria-label={t(`tickets.tags.${tag}`)}
                title={`${t(`tickets.tags.${tag}`)} [${tag}]`}
                onClick={() => onInsert(`[${tag}]`, STYLES.includes(tag) ? `[${tag.toLowerCase()}]` : '')}
              >
                <Icon size={16} />
              </ActionIcon>
            ))}
          </ActionIcon.Group>
        ))}
      </Group>
      <Group gap={6}>
        {TICKET_VARIABLES.map((name) => (
          <Button
            key={name}
            variant="light"
            size="compact-sm"
            fz="xs"
            radius="xl"
            onClick={() => onInsert(`\${${name}}`)}
          >
            {t(`tickets.variables.${name}`)}
          </Button>
        ))}
      </Group>
    </Stack>
  );
}
