import type { Finding, RouterCheck } from '@lobbypass/contracts';
import { Group, Stack, Text } from '@mantine/core';
import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Copyable } from '../../ui/Copyable.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { joined } from '../../ui/Rows.tsx';

/** Checks whose English sentence names something that the translation cannot: a cause, a profile, a time. */
const SAYS_MORE: Finding['check'][] = ['connection', 'customer', 'profile-start', 'validity', 'radius', 'clock'];

export function Findings({ check: { ok, version, dialect, findings } }: { check: RouterCheck }): ReactNode {
  const { t } = useTranslation();
  const at = (level: Finding['level']): Finding[] => findings.filter((finding) => finding.level === level);
  return (
    <Stack gap="xs">
      {ok && (
        <Notice tone="good" title={t('routers.ready')}>
          {joined(version && `RouterOS ${version}`, dialect)}
        </Notice>
      )}
      {[...at('ERROR'), ...at('WARNING')].map(({ check, level, message, fix }) => (
        <Notice key={check} tone={level === 'ERROR' ? 'bad' : 'warn'} title={t(`findings.${check}.wrong`)}>
          {t(`findings.${check}.advice`)}
          {SAYS_MORE.includes(check) && (
            <Text size="xs" c="dimmed" mt={4} lang="en">
              {message}
            </Text>
          )}
          {fix && <Copyable text={fix} />}
        </Notice>
      ))}
      <Group gap="4px 16px">
        {at('OK').map(({ check }) => (
          <Group key={check} gap={4} wrap="nowrap">
            <Check size={14} color="var(--good)" />
            <Text size="xs" c="dimmed">
              {t(`findings.${check}.right`)}
            </Text>
          </Group>
        ))}
      </Group>
    </Stack>
  );
}
