import { NumberInput, TextInput, type NumberInputProps, type TextInputProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Fields } from '../../ui/Page.tsx';

/** Where a router or printer is. */
export function AddressFields({ address, port }: { address: TextInputProps; port: NumberInputProps }): ReactNode {
  const { t } = useTranslation();
  return (
    <Fields>
      <TextInput
        label={t('settings.address')}
        description={t('settings.addressHint')}
        required
        autoCapitalize="none"
        {...address}
      />
      <NumberInput label={t('settings.port')} {...port} />
    </Fields>
  );
}
