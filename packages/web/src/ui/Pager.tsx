import { ActionIcon, Group, Text } from '@mantine/core';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { PAGE_SIZE } from '../api/collections.ts';

interface Props {
  /** From 0. */
  page: number;
  total: number;
  size?: number;
  onChange: (page: number) => void;
}

export function Pager({ page, total, size = PAGE_SIZE, onChange }: Props): ReactNode {
  const { t } = useTranslation();
  if (total <= size && page === 0) return null;
  const last = Math.min(total, (page + 1) * size);
  return (
    <Group justify="end" gap="xs" mt="sm">
      <Text size="sm" c="dimmed" mr="xs">
        {t('common.range', { first: Math.min(page * size + 1, last), last, total })}
      </Text>
      <ActionIcon
        variant="default"
        size="lg"
        aria-label={t('common.previous')}
        disabled={page === 0}
        onClick={() => onChange(page - 1)}
      >
        <ChevronLeft size={16} />
      </ActionIcon>
      <ActionIcon
        variant="default"
        size="lg"
        aria-label={t('common.next')}
        disabled={last >= total}
        onClick={() => onChange(page + 1)}
      >
        <ChevronRight size={16} />
      </ActionIcon>
    </Group>
  );
}
