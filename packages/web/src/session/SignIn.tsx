import { Button, Card, PasswordInput, Stack, Text, TextInput, Title } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { post } from '../api/http.ts';
import { Problem } from '../problems/Problem.tsx';
import { usePageTitle } from '../ui/Page.tsx';
import { changeSession } from './session.ts';

export function SignIn({ reason = 'welcome' }: { reason?: 'welcome' | 'settings' }): ReactNode {
  const { t } = useTranslation();
  usePageTitle(t('session.signIn'));
  const form = useForm({ initialValues: { name: reason === 'settings' ? 'admin' : '', password: '' } });
  const signIn = useMutation({
    mutationFn: (credentials: typeof form.values) => post('/api/session', credentials),
    onSuccess: changeSession,
  });

  return (
    <Card maw={420} mx="auto" mt="8vh" p="xl">
      <form onSubmit={form.onSubmit((credentials) => signIn.mutate(credentials))}>
        <Stack>
          <img src="/favicon.svg" alt="" width={44} height={44} />
          <div>
            <Title order={1}>{t('session.signIn')}</Title>
            <Text c="dimmed" mt={4}>
              {t(`session.${reason}`)}
            </Text>
          </div>
          <TextInput
            label={t('session.name')}
            size="md"
            autoComplete="username"
            autoCapitalize="none"
            required
            withAsterisk={false}
            autoFocus={reason === 'welcome'}
            {...form.getInputProps('name')}
          />
          <PasswordInput
            label={t('common.password')}
            size="md"
            autoComplete="current-password"
            required
            withAsterisk={false}
            autoFocus={reason === 'settings'}
            {...form.getInputProps('password')}
          />
          <Problem error={signIn.error} />
          <Button type="submit" size="md" loading={signIn.isPending}>
            {t('session.signIn')}
          </Button>
          <Text size="xs" c="dimmed">
            {t('session.builtIn')}
          </Text>
        </Stack>
      </form>
    </Card>
  );
}
