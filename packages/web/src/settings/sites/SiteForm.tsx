import { LANGUAGES, type Site } from '@lobbypass/contracts';
import { Card, NativeSelect, Select, Stack, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useSites } from '../../api/sites.ts';
import { useSession } from '../../session/session.ts';
import { Fields } from '../../ui/Page.tsx';
import { LANGUAGE_NAMES } from '../../words/start.ts';
import { EditorPage } from '../editing/EditorPage.tsx';
import { useEditor } from '../editing/use-editor.ts';

export function SiteForm({ saved }: { saved: Site | undefined }): ReactNode {
  const { t, i18n } = useTranslation();
  const { several } = useSites();
  const isChainAdmin = useSession().sites === null;
  const timeZone = saved?.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
  const editor = useEditor({
    kind: 'sites',
    saved,
    initialValues: { name: saved?.name ?? '', timeZone, language: saved?.language ?? i18n.language },
  });
  const { form } = editor;

  return (
    <EditorPage editor={editor} deletable={several && isChainAdmin}>
      <Card>
        <Stack>
          <TextInput
            label={t('settings.name')}
            description={t('sites.nameHint')}
            required
            {...form.getInputProps('name')}
          />
          <Fields narrowest="16rem">
            <Select
              label={t('sites.timeZone')}
              description={t('sites.timeZoneHint')}
              searchable
              allowDeselect={false}
              nothingFoundMessage={t('common.noMatch')}
              data={[...new Set([timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')])]}
              limit={100}
              {...form.getInputProps('timeZone')}
              onFocus={({ currentTarget }) => currentTarget.select()}
            />
            <NativeSelect
              label={t('sites.language')}
              description={t('sites.languageHint')}
              data={LANGUAGES.map((value) => ({ value, label: LANGUAGE_NAMES[value] }))}
              {...form.getInputProps('language')}
            />
          </Fields>
        </Stack>
      </Card>
    </EditorPage>
  );
}
