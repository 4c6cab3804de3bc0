import { Button, Stack, Text, Title } from '@mantine/core';
import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Link } from 'wouter';
import { useSession } from '../session/session.ts';
import { usePageTitle } from '../ui/Page.tsx';
import { Steps } from './Steps.tsx';

export function Welcome(): ReactNode {
  const { t } = useTranslation();
  const { role, via } = useSession();
  const maySetUp = role === 'ADMIN' || via === 'network';
  usePageTitle(t('setup.title'));

  return (
    <Stack maw={880} mx="auto" mt="4vw" gap="xl">
      <Stack align="center" ta="center" gap="xs">
        <img src="/favicon.svg" alt="" width={64} height={64} />
        <Title order={1} fz={32} mt="sm">
          {t('setup.title')}
        </Title>
        <Text c="dimmed" size="lg" maw={520}>
          {t(maySetUp ? 'setup.lead' : 'setup.askAdmin')}
        </Text>
      </Stack>
      {maySetUp && (
        <>
          <Steps current={0} />
          <Button
            component={Link}
            href="/settings/routers/new?setup"
            size="lg"
            mx="auto"
            rightSection={<ArrowRight size={18} />}
          >
            {t('setup.start')}
          </Button>
        </>
      )}
    </Stack>
  );
}
