import type { Router, RouterCheck } from '@lobbypass/contracts';
import { Button, Stack, Switch, Text, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useLocation, useSearchParams } from 'wouter';
import { post } from '../../api/http.ts';
import { useSites } from '../../api/sites.ts';
import { isAboutFields } from '../../problems/field-errors.ts';
import { Problem } from '../../problems/Problem.tsx';
import { Steps } from '../../setup/Steps.tsx';
import { Copyable } from '../../ui/Copyable.tsx';
import { Fields, Section, Split } from '../../ui/Page.tsx';
import { EditorPage } from '../editing/EditorPage.tsx';
import { useEditor } from '../editing/use-editor.ts';
import { Codes } from './Codes.tsx';
import { Connection } from './Connection.tsx';
import { Findings } from './Findings.tsx';
import { Profiles } from './Profiles.tsx';
import { toFields, toValues, type RouterValues } from './values.ts';

const PREPARATION = `/ip service enable api
/user group add name=lobbypass policy=read,write,api
/user add name=lobbypass group=lobbypass password=…`;

const CONNECTION = ['address', 'port', 'tls', 'apiUser', 'backend', 'customer'] as const;

export function RouterForm({ saved }: { saved: Router | undefined }): ReactNode {
  const { t } = useTranslation();
  const [, navigate] = useLocation();
  const isSetup = useSearchParams()[0].has('setup');
  const initialValues = toValues(saved, useSites().find(null)?.id ?? null);
  const editor = useEditor({
    kind: 'routers',
    saved,
    initialValues,
    toFields: (values) => toFields(values, saved),
    onCreated: isSetup ? () => navigate('/settings/printers/new?setup') : undefined,
  });
  const { form } = editor;

  const check = useMutation({
    // Checking the saved router also records its state, and lets the desk try it again at once.
    mutationFn: (values: RouterValues) =>
      saved && JSON.stringify({ ...values, profiles: [] }) === JSON.stringify({ ...initialValues, profiles: [] })
        ? post<RouterCheck>(`/api/routers/${saved.id}/check`)
        : post<RouterCheck>('/api/routers/check', { ...toFields(values, saved), id: saved?.id }),
    onSuccess({ dialect, profiles }) {
      form.clearErrors();
      if (dialect)
        form.setFieldValue(
          'profiles',
          profiles.map(({ name }) => name),
        );
    },
    onError: editor.blame,
  });
  // A verdict on other settings would mislead.
  const verdict = CONNECTION.every((field) => check.variables?.[field] === form.values[field]) ? check.data : undefined;

  return (
    <EditorPage editor={editor}>
      {isSetup && <Steps current={0} />}
      <Split columns="minmax(0, 1fr) minmax(0, 1fr)">
        <Connection form={form} isSaved={saved !== undefined} />
        <Section title={t('routers.check')} lead={t('routers.checkLead')}>
          <Button
            variant="light"
            leftSection={<RefreshCw size={16} />}
            loading={check.isPending}
            onClick={() => check.mutate(form.values)}
          >
            {t('routers.load')}
          </Button>
          {!isAboutFields(check.error, Object.keys(form.values)) && <Problem error={check.error} />}
          <Profiles form={form} loaded={verdict?.profiles} />
          {verdict && <Findings check={verdict} />}
          {!verdict && !saved && (
            <div>
              <Text size="sm" c="dimmed">
                {t('routers.prepare')}
              </Text>
              <Copyable text={PREPARATION} />
            </div>
          )}
        </Section>
      </Split>
      <Codes form={form} />
      <Section title={t('routers.network')} lead={t('routers.networkLead')}>
        <Stack>
          <Fields narrowest="16rem">
            <TextInput label={t('routers.ssid')} {...form.getInputProps('ssid')} />
            <TextInput
              label={t('routers.loginUrl')}
              description={t('routers.loginUrlHint')}
              inputMode="url"
              {...form.getInputProps('loginUrl')}
            />
          </Fields>
          <Switch label={t('routers.default')} {...form.getInputProps('default', { type: 'checkbox' })} />
        </Stack>
      </Section>
    </EditorPage>
  );
}
