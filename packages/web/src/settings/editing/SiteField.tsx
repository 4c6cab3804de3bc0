import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useSites } from '../../api/sites.ts';
import { Picker, type PickerProps } from '../../ui/Picker.tsx';

export function SiteField({
  value,
  error,
  none,
  onChange,
}: Pick<PickerProps, 'value' | 'error' | 'none' | 'onChange'>): ReactNode {
  const { t } = useTranslation();
  const { all, several } = useSites();
  return (
    several && <Picker label={t('common.site')} items={all} required={!none} {...{ value, error, none, onChange }} />
  );
}
