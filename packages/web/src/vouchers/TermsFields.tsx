import { NumberInput, Stack, TextInput } from '@mantine/core';
import type { ReactNode, SyntheticEvent } from 'react';
import { useTranslation } from 'react-i18next';
import { useSites } from '../api/sites.ts';
import { Fields } from '../ui/Page.tsx';

/** The API takes a blank as "not given". */
export interface Terms {
  validUntil: string;
  devices: number | string;
  note: string;
}

export const NO_TERMS: Terms = { validUntil: '', devices: '', note: '' };

/** A browser gives a date without its time as a blank. Sent as this, it is refused instead of silently dropped. */
const HALF_TYPED = 'incomplete';

interface Props {
  site: number;
  value: Terms;
  errors: Record<string, string>;
  onChange: (terms: Terms) => void;
}

export function TermsFields({ site, value, errors, onChange }: Props): ReactNode {
  const { t } = useTranslation();
  const zone = useSites().find(site)?.timeZone;
  const readCheckOut = ({ currentTarget: input }: SyntheticEvent<HTMLInputElement>): void =>
    onChange({ ...value, validUntil: input.validity.badInput ? HALF_TYPED : input.value });

  return (
    <Stack>
      <Fields narrowest="13rem">
        <TextInput
          type="datetime-local"
          label={t('terms.validUntil')}
          description={t('terms.zone', { zone })}
          value={value.validUntil === HALF_TYPED ? '' : value.validUntil}
          error={errors.validUntil}
          onChange={readCheckOut}
          onKeyUp={readCheckOut}
          onBlur={readCheckOut}
        />
        <NumberInput
          label={t('terms.devices')}
          description={t('terms.devicesHint')}
          value={value.devices}
          error={errors.devices}
          onChange={(devices) => onChange({ ...value, devices })}
        />
      </Fields>
      <TextInput
        label={t('terms.note')}
        description={t('terms.noteHint')}
        maxLength={200}
        autoComplete="off"
        value={value.note}
        error={errors.note}
        onChange={({ target }) => onChange({ ...value, note: target.value })}
      />
    </Stack>
  );
}
