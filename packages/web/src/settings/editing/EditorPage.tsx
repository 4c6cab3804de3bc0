import { Button, Group, Stack } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Link } from 'wouter';
import { isAboutFields } from '../../problems/field-errors.ts';
import { Problem } from '../../problems/Problem.tsx';
import { Confirm } from '../../ui/Confirm.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { Page } from '../../ui/Page.tsx';
import type { Editor } from './use-editor.ts';

interface Props<Values extends Record<string, unknown>> {
  editor: Editor<Values>;
  /** Default: Cancel, back to the list. */
  wayOut?: { href: string; label: string };
  /** Default: true. */
  deletable?: boolean;
  children: ReactNode;
}

export function EditorPage<Values extends Record<string, unknown>>({
  editor,
  wayOut,
  deletable = true,
  children,
}: Props<Values>): ReactNode {
  const { t } = useTranslation();
  const { kind, saved, form, save, remove } = editor;
  const [asking, ask] = useDisclosure();
  const hasFieldErrors = Object.keys(form.errors).length > 0;

  return (
    <Page title={saved?.name ?? t(`${kind}.add`)}>
      <form noValidate onSubmit={form.onSubmit((values) => save.mutate(values))}>
        <Stack gap="lg">
          {children}
          {hasFieldErrors && <Notice tone="bad">{t('settings.seeFields')}</Notice>}
          {!isAboutFields(save.error, Object.keys(form.values)) && <Problem error={save.error} />}
          <Problem error={remove.error} />
          <Group gap="xs">
            <Button type="submit" size="md" loading={save.isPending}>
              {t('settings.save')}
            </Button>
            <Button component={Link} href={wayOut?.href ?? `/settings/${kind}`} size="md" variant="default">
              {wayOut?.label ?? t('common.cancel')}
            </Button>
            {saved && deletable && (
              <Button
                size="md"
                variant="default"
                c="var(--bad)"
                ml="auto"
                leftSection={<Trash2 size={16} />}
                loading={remove.isPending}
                onClick={ask.open}
              >
                {t('settings.delete')}
              </Button>
            )}
          </Group>
        </Stack>
      </form>
      <Confirm
        opened={asking}
        title={t('settings.deleteTitle', { name: saved?.name })}
        text={t(`${kind}.deleteText`)}
        verb={t('settings.delete')}
        onConfirm={() => remove.mutate()}
        onClose={ask.close}
      />
    </Page>
  );
}
