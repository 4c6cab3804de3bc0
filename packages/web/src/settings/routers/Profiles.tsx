import type { Profile } from '@lobbypass/contracts';
import { Group, Input, Stack, Text, TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { joined } from '../../ui/Rows.tsx';
import { formatSpan } from '../../words/format.ts';
import type { RouterValues } from './values.ts';

/** Each profile, with a length to fill in unless the router is known to give it one. */
export function Profiles({
  form,
  loaded,
}: {
  form: UseFormReturnType<RouterValues>;
  loaded: Profile[] | undefined;
}): ReactNode {
  const { t } = useTranslation();
  const lengths = new Map(Object.entries(form.values.validity));
  const names = [...new Set([...form.values.profiles, ...lengths.keys()])];
  if (names.length === 0) return null;

  function row(name: string): ReactNode {
    const profile = loaded?.find((each) => each.name === name);
    const own = lengths.has(name) ? null : profile?.validitySeconds;
    return (
      <Group key={name} justify="space-between" wrap="nowrap" mih={30} role="listitem">
        <Text size="sm" fw={550}>
          {joined(name, profile?.label !== name && profile?.label)}
        </Text>
        {own ? (
          <Text size="sm" c="dimmed">
            {formatSpan(own)}
          </Text>
        ) : (
          <TextInput
            size="xs"
            w={130}
            flex="none"
            aria-label={t('routers.lengthOf', { name })}
            placeholder={t('routers.length')}
            error={Boolean(form.errors.validity && lengths.get(name))}
            value={lengths.get(name) ?? ''}
            onChange={({ target }) => form.setFieldValue('validity', { ...form.values.validity, [name]: target.value })}
          />
        )}
      </Group>
    );
  }

  const needsLengths = names.some(
    (name) => lengths.has(name) || !loaded?.find((each) => each.name === name)?.validitySeconds,
  );
  return (
    <Input.Wrapper error={form.errors.validity} description={needsLengths && t('routers.lengthHint')}>
      <Stack gap={6} mb={6} role="list" aria-label={t('routers.profiles')}>
        {names.map(row)}
      </Stack>
    </Input.Wrapper>
  );
}
