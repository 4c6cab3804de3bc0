import type { Profile, Router } from '@lobbypass/contracts';
import { Loader, Skeleton, Stack, Text, UnstyledButton } from '@mantine/core';
import { Printer, Replace, Wifi } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { usePlans } from '../api/devices.ts';
import { Problem } from '../problems/Problem.tsx';
import { Notice } from '../ui/Notice.tsx';
import { formatSpan } from '../words/format.ts';
import classes from './Desk.module.css';

const ICONS = { print: Printer, issue: Wifi, replace: Replace };

interface Props {
  router: Router;
  verb: keyof typeof ICONS;
  busy: boolean;
  /** The profile that is being issued. */
  pending: string | undefined;
  onPress: (profile: string) => void;
}

export function PlanButtons({ router, verb, busy, pending, onPress }: Props): ReactNode {
  const { t } = useTranslation();
  const { profiles, error, reload } = usePlans(router);
  const Icon = ICONS[verb];

  function button({ name, label, validitySeconds }: Profile): ReactNode {
    const length = validitySeconds === null ? undefined : formatSpan(validitySeconds);
    return (
      <UnstyledButton
        key={name}
        className={classes.plan}
        data-verb={verb}
        // Not `disabled`, which would take the keyboard's place away.
        aria-disabled={busy}
        onClick={({ detail }) => !busy && detail < 2 && onPress(name)}
        onKeyDown={(event) => event.repeat && event.key === 'Enter' && event.preventDefault()}
      >
        <strong>{label}</strong> {length !== label && <span>{length}</span>}{' '}
        <span className={classes.verb}>
          {pending === name ? <Loader size={15} color="white" /> : <Icon size={15} />}
          {t(`desk.${verb}`)}
        </span>
      </UnstyledButton>
    );
  }

  return (
    <Stack gap="xs" role="group" aria-label={t('desk.plans')}>
      {profiles?.length !== 1 && <Text fw={550}>{t('common.plan')}</Text>}
      <div className={classes.plans} aria-busy={!profiles}>
        {profiles ? profiles.map(button) : [1, 2, 3].map((key) => <Skeleton key={key} height={112} radius="lg" />)}
      </div>
      <Problem error={error} tone="warn" onRetry={reload}>
        {Boolean(profiles?.length) && t('desk.storedPlans')}
      </Problem>
      {!error && profiles?.length === 0 && (
        <Notice tone="warn" title={t('desk.noPlans')}>
          {t('desk.noPlansText')}
        </Notice>
      )}
    </Stack>
  );
}
