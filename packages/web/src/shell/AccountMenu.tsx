import type { Session } from '@lobbypass/contracts';
import { Button, Popover, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { LogIn, LogOut, UserRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Link } from 'wouter';
import { send } from '../api/http.ts';
import { changeSession } from '../session/session.ts';

export function AccountMenu({ session: { actor, role, via } }: { session: Session }): ReactNode {
  const { t } = useTranslation();
  // The cookie is cleared even when the answer is a refusal.
  const signOut = useMutation({ mutationFn: () => send('DELETE', '/api/session'), onSettled: changeSession });
  const label = (text: string): ReactNode => (
    <Text span inherit truncate lh="md" maw={140} ml={8} visibleFrom="xs">
      {text}
    </Text>
  );

  if (via === 'network') {
    return (
      <Button component={Link} href="/sign-in" variant="default" px="sm" aria-label={t('session.signIn')}>
        <LogIn size={16} />
        {label(t('session.signIn'))}
      </Button>
    );
  }
  return (
    <Popover position="bottom-end" width={240} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button variant="default" px="sm" aria-label={t('session.signedInAs', { actor })}>
          <UserRound size={16} />
          {label(actor)}
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <Stack gap="sm">
          <div>
            <Text fw={600}>{actor}</Text>
            <Text size="sm" c="dimmed">
              {t(`roles.${role}`)}
            </Text>
          </div>
          {via === 'session' && (
            <Button
              variant="default"
              leftSection={<LogOut size={16} />}
              loading={signOut.isPending}
              onClick={() => signOut.mutate()}
            >
              {t('session.signOut')}
            </Button>
          )}
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
