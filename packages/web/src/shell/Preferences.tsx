import { ActionIcon, Button, useComputedColorScheme, useMantineColorScheme } from '@mantine/core';
import { Moon, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { chooseLanguage, LANGUAGE_NAMES } from '../words/start.ts';

export function Preferences(): ReactNode {
  const { t, i18n } = useTranslation();
  const { setColorScheme } = useMantineColorScheme();
  const otherScheme = useComputedColorScheme() === 'dark' ? 'light' : 'dark';
  const otherLanguage = i18n.language === 'es' ? 'en' : 'es';

  return (
    <>
      <Button
        variant="subtle"
        color="gray"
        c="dimmed"
        px="xs"
        lang={otherLanguage}
        onClick={() => chooseLanguage(otherLanguage)}
      >
        {LANGUAGE_NAMES[otherLanguage]}
      </Button>
      <ActionIcon
        variant="subtle"
        color="gray"
        c="dimmed"
        size={36}
        aria-label={t(`shell.${otherScheme}`)}
        title={t(`shell.${otherScheme}`)}
        onClick={() => setColorScheme(otherScheme)}
      >
        {otherScheme === 'dark' ? <Moon size={18} /> : <Sun size={18} />}
      </ActionIcon>
    </>
  );
}
