import { BACKENDS, defaultRouterPort } from '@lobbypass/contracts';
import { NativeSelect, PasswordInput, Switch, TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Fields, Section } from '../../ui/Page.tsx';
import { AddressFields } from '../editing/AddressFields.tsx';
import { SiteField } from '../editing/SiteField.tsx';
import type { RouterValues } from './values.ts';

export function Connection({ form, isSaved }: { form: UseFormReturnType<RouterValues>; isSaved: boolean }): ReactNode {
  const { t } = useTranslation();
  const { tls, backend } = form.values;
  return (
    <Section title={t('routers.connection')}>
      <Fields>
        <TextInput label={t('settings.name')} required {...form.getInputProps('name')} />
        <SiteField {...form.getInputProps('site')} />
      </Fields>
      <AddressFields
        address={form.getInputProps('address')}
        port={{ ...form.getInputProps('port'), placeholder: String(defaultRouterPort(tls)) }}
      />
      <Fields>
        <TextInput
          label={t('routers.apiUser')}
          required
          autoComplete="off"
          autoCapitalize="none"
          {...form.getInputProps('apiUser')}
        />
        <PasswordInput
          label={t('routers.apiPassword')}
          description={isSaved && t('settings.keepPassword')}
          autoComplete="new-password"
          {...form.getInputProps('apiPassword')}
        />
      </Fields>
      <Fields>
        <NativeSelect
          label={t('routers.backend')}
          data={BACKENDS.map((value) => ({ value, label: t(`routers.backends.${value}`) }))}
          {...form.getInputProps('backend')}
        />
        {backend === 'USER_MANAGER' && (
          <TextInput
            label={t('routers.customer')}
            description={t('routers.customerHint')}
            {...form.getInputProps('customer')}
          />
        )}
      </Fields>
      <Switch label={t('routers.tls')} {...form.getInputProps('tls', { type: 'checkbox' })} />
      {tls && (
        <TextInput
          label={t('routers.fingerprint')}
          description={t('routers.fingerprintHint')}
          {...form.getInputProps('tlsFingerprint')}
        />
      )}
    </Section>
  );
}
