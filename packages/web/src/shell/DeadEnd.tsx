import { Button, Card } from '@mantine/core';
import { Compass, Lock, RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Link } from 'wouter';
import { Empty } from '../ui/Empty.tsx';

const ICONS = { noPage: Compass, adminsOnly: Lock, crashed: RotateCw };

export function DeadEnd({ reason }: { reason: keyof typeof ICONS }): ReactNode {
  const { t } = useTranslation();
  return (
    <Card maw={560} mx="auto" mt="8vh">
      <Empty icon={ICONS[reason]} order={1} title={t(`shell.${reason}.title`)} text={t(`shell.${reason}.text`)}>
        {reason === 'crashed' ? (
          <Button onClick={() => location.reload()}>{t('shell.reload')}</Button>
        ) : (
          <Button component={Link} href="/" variant="default">
            {t('shell.home')}
          </Button>
        )}
      </Empty>
    </Card>
  );
}
