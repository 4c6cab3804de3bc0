import { Select, type SelectProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';

export interface PickerProps extends Pick<
  SelectProps,
  'label' | 'description' | 'error' | 'aria-label' | 'required' | 'w'
> {
  items: { id: number; name: string }[];
  value?: number | null;
  onChange: (id: number | null) => void;
  /** What choosing nothing is called. Default: something must be chosen. */
  none?: string;
}

const SEARCHABLE_FROM = 8;
const NONE = 'none';

export function Picker({ items, value, onChange, none, ...props }: PickerProps): ReactNode {
  const { t } = useTranslation();
  const options = items.map(({ id, name }) => ({ value: String(id), label: name }));
  const searchable = items.length >= SEARCHABLE_FROM;
  return (
    <Select
      {...props}
      data={none ? [{ value: NONE, label: none }, ...options] : options}
      value={value == null ? (none ? NONE : null) : String(value)}
      onChange={(chosen) => onChange(chosen === null || chosen === NONE ? null : Number(chosen))}
      onFocus={({ currentTarget }) => searchable && currentTarget.select()}
      allowDeselect={false}
      searchable={searchable}
      limit={100}
      nothingFoundMessage={t('common.noMatch')}
    />
  );
}
