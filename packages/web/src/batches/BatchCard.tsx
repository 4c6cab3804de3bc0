import type { Batch } from '@lobbypass/contracts';
import { Card, Group, Progress, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useSites } from '../api/sites.ts';
import { Problem } from '../problems/Problem.tsx';
import { joined } from '../ui/Rows.tsx';
import { Status } from '../ui/Status.tsx';
import { formatTime } from '../words/format.ts';
import { BatchOutputs } from './BatchOutputs.tsx';

const TONES = { RUNNING: 'info', DONE: 'good', FAILED: 'bad' } as const;

function Bar({ label, done, total }: { label: string; done: number; total: number }): ReactNode {
  return (
    <div>
      <Progress value={Math.round((100 * done) / total)} aria-label={label} transitionDuration={400} />
      <Text size="xs" c="dimmed" mt={6}>
        {label}
      </Text>
    </div>
  );
}

export function BatchCard({ batch }: { batch: Batch }): ReactNode {
  const { t } = useTranslation();
  const sites = useSites();
  const { id, state, count, issued, printed, printState } = batch;
  const site = sites.find(batch.site);
  const name = t('batches.name', { id });

  return (
    <Card component="section" aria-label={name}>
      <Stack gap="sm">
        <Group justify="space-between" align="start" wrap="nowrap">
          <div>
            <Title order={2}>{joined(name, batch.note)}</Title>
            <Text size="sm" c="dimmed">
              {joined(batch.profile, sites.several && site?.name, formatTime(batch.created, site?.timeZone))}
            </Text>
          </div>
          <Status tone={TONES[state]}>{t(`batches.states.${state}`)}</Status>
        </Group>
        <Bar label={t('batches.made', { done: issued, total: count })} done={issued} total={count} />
        <Problem error={batch.problem} tone={state === 'FAILED' ? 'bad' : 'warn'}>
          {state === 'FAILED' ? issued > 0 && t('batches.partial') : t('batches.waiting')}
        </Problem>
        {printState && issued > 0 && (
          <Bar label={t('batches.printed', { done: printed, total: issued })} done={printed} total={issued} />
        )}
        <Problem error={batch.printProblem} tone="warn" />
        {state !== 'RUNNING' && issued > 0 && <BatchOutputs batch={batch} />}
      </Stack>
    </Card>
  );
}
