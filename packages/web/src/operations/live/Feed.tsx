import { Button, Card, Group, Stack, Text } from '@mantine/core';
import { Pause, Play, Radio } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { usePage } from '../../api/collections.ts';
import type { Parameters } from '../../api/http.ts';
import { Problem } from '../../problems/Problem.tsx';
import { Empty } from '../../ui/Empty.tsx';
import { Loaded, Loading } from '../../ui/Loaded.tsx';
import { Pager } from '../../ui/Pager.tsx';
import { Status } from '../../ui/Status.tsx';
import { EventRows } from './EventRows.tsx';
import { EVENTS_PER_PAGE, followTrail, NO_TRAIL, type Trail } from './follow-trail.ts';

const TONES = { connecting: 'plain', live: 'good', reconnecting: 'warn', paused: 'plain' } as const;

function Earlier({ filter, page }: { filter: Parameters; page: number }): ReactNode {
  const query = usePage('events', { ...filter, page, size: EVENTS_PER_PAGE, sort: 'sequence,desc' });
  return <Loaded query={query}>{({ items }) => <EventRows entries={items} />}</Loaded>;
}

/** The first page is live. What it pushes out is on the later ones, so the browser never holds more than a page. */
export function Feed({ filter }: { filter: Parameters }): ReactNode {
  const { t } = useTranslation();
  const [trail, setTrail] = useState(NO_TRAIL);
  const [frozen, setFrozen] = useState<Trail>();
  const [page, setPage] = useState(0);

  useEffect(() => {
    const stop = new AbortController();
    void followTrail(filter, stop.signal, setTrail);
    return () => stop.abort();
  }, [filter]);

  const shown = frozen ?? trail;
  const isPaused = frozen !== undefined || page > 0;
  const state = isPaused ? 'paused' : trail.link;
  const waiting = trail.total - shown.total;

  function toggle(): void {
    setFrozen(isPaused ? undefined : trail);
    setPage(0);
  }

  return (
    <Card>
      <Stack gap="xs">
        <Group gap="sm">
          <Group gap="sm" role="status" flex={1}>
            <Status tone={TONES[state]}>{t(`live.${state}`)}</Status>
            {waiting > 0 && (
              <Text size="sm" c="dimmed">
                {t('live.waiting', { count: waiting })}
              </Text>
            )}
          </Group>
          <Button
            variant="default"
            leftSection={isPaused ? <Play size={16} /> : <Pause size={16} />}
            disabled={!trail.loaded}
            onClick={toggle}
          >
            {t(isPaused ? 'live.resume' : 'live.pause')}
          </Button>
        </Group>
        <Problem error={trail.error} tone="warn" />
        {!trail.loaded && !trail.error && <Loading />}
        {shown.loaded && shown.total === 0 && <Empty icon={Radio} title={t('live.none')} text={t('live.noneText')} />}
        {page > 0 ? <Earlier filter={filter} page={page} /> : shown.total > 0 && <EventRows entries={shown.items} />}
        <Pager page={page} size={EVENTS_PER_PAGE} total={trail.total} onChange={setPage} />
      </Stack>
    </Card>
  );
}
