import { Button, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { troubleOf, type Trouble } from '../api/http.ts';
import { Notice } from '../ui/Notice.tsx';
import { explain } from './explain.ts';

interface Props {
  error: Error | Trouble | null | undefined;
  /** Default: bad. */
  tone?: 'bad' | 'warn';
  /** What this means here, said after the reason. */
  children?: ReactNode;
  onRetry?: () => void;
}

export function Problem({ error, tone = 'bad', children, onRetry }: Props): ReactNode {
  const { t } = useTranslation();
  if (!error) return null;
  const { title, advice, detail } = explain(troubleOf(error));
  return (
    <Notice
      tone={tone}
      title={title}
      actions={
        onRetry && (
          <Button size="xs" variant="default" onClick={onRetry}>
            {t('common.retry')}
          </Button>
        )
      }
    >
      {advice} {children}
      {detail && (
        <Text size="xs" c="dimmed" mt={4} lang="en">
          {detail}
        </Text>
      )}
    </Notice>
  );
}
