import { ROLES, type ApiKey } from '@lobbypass/contracts';
import { Button, Card, MultiSelect, PasswordInput, Radio, Stack, Switch, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Link } from 'wouter';
import { useSites } from '../../api/sites.ts';
import { useSession } from '../../session/session.ts';
import { Copyable } from '../../ui/Copyable.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { Fields, Page } from '../../ui/Page.tsx';
import { EditorPage } from '../editing/EditorPage.tsx';
import { useEditor } from '../editing/use-editor.ts';

function NewKey({ apiKey: { name, key = '' } }: { apiKey: ApiKey }): ReactNode {
  const { t } = useTranslation();
  return (
    <Page title={name}>
      <Card>
        <Stack>
          <Notice tone="warn" title={t('apiKeys.once')}>
            {t('apiKeys.onceText')}
          </Notice>
          <Copyable text={key} />
        </Stack>
      </Card>
      <Button component={Link} href="/settings/apiKeys" size="md" mr="auto">
        {t('apiKeys.done')}
      </Button>
    </Page>
  );
}

/** An account or an API key: a name, a role and the sites where it holds. */
export function GrantForm({ kind, saved }: { kind: 'accounts' | 'apiKeys'; saved: ApiKey | undefined }): ReactNode {
  const { t } = useTranslation();
  const ownSites = useSession().sites;
  const { all, several } = useSites();
  const [created, setCreated] = useState<ApiKey>();
  const granted = saved ? saved.sites : ownSites;
  const editor = useEditor({
    kind,
    saved,
    initialValues: {
      name: saved?.name ?? '',
      password: '',
      role: saved?.role ?? 'DESK',
      everywhere: granted === null,
      sites: (granted ?? []).map(String),
    },
    toFields: ({ name, role, password, everywhere, sites }) => ({
      name,
      role,
      password: password || undefined,
      sites: everywhere ? null : sites,
    }),
    onCreated: kind === 'apiKeys' ? setCreated : undefined,
  });
  const { form } = editor;
  if (created) return <NewKey apiKey={created} />;

  return (
    <EditorPage editor={editor}>
      <Card>
        <Stack gap="lg">
          <Fields narrowest="16rem">
            <TextInput label={t('settings.name')} required autoComplete="off" {...form.getInputProps('name')} />
            {kind === 'accounts' && (
              <PasswordInput
                label={t('common.password')}
                description={t(saved ? 'settings.keepPassword' : 'grants.passwordHint')}
                required={!saved}
                autoComplete="new-password"
                {...form.getInputProps('password')}
              />
            )}
          </Fields>
          <Radio.Group label={t('grants.role')} {...form.getInputProps('role')}>
            <Stack gap="sm" mt={4}>
              {ROLES.map((role) => (
                <Radio key={role} value={role} label={t(`roles.${role}`)} description={t(`grants.roles.${role}`)} />
              ))}
            </Stack>
          </Radio.Group>
          {several && ownSites === null && (
            <Switch label={t('grants.everywhere')} {...form.getInputProps('everywhere', { type: 'checkbox' })} />
          )}
          {several && !form.values.everywhere && (
            <MultiSelect
              label={t('sites.title')}
              searchable
              limit={100}
              nothingFoundMessage={t('common.noMatch')}
              data={all.map(({ id, name }) => ({ value: String(id), label: name }))}
              {...form.getInputProps('sites')}
            />
          )}
        </Stack>
      </Card>
    </EditorPage>
  );
}
