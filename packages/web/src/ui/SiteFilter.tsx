import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useSites } from '../api/sites.ts';
import { Picker, type PickerProps } from './Picker.tsx';

export function SiteFilter(props: Pick<PickerProps, 'value' | 'onChange'>): ReactNode {
  const { t } = useTranslation();
  const { all, several } = useSites();
  return several && <Picker aria-label={t('common.site')} none={t('common.allSites')} items={all} {...props} />;
}
