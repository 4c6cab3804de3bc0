import { NativeSelect, type NativeSelectProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';

const MILLIMETRES = new Map([
  [32, 58],
  [42, 80],
  [48, 80],
]);

/** The usual papers, and `value` too if it was set to something else through the API. */
export function PaperWidth({
  value,
  onChange,
  ...props
}: Pick<NativeSelectProps, 'label' | 'aria-label' | 'error'> & {
  value: number;
  onChange: (columns: number) => void;
}): ReactNode {
  const { t } = useTranslation();
  const data = [...new Set([...MILLIMETRES.keys(), value])].map((columns) => ({
    value: String(columns),
    label: t(MILLIMETRES.has(columns) ? 'printers.paperOf' : 'printers.columns', {
      columns,
      mm: MILLIMETRES.get(columns),
    }),
  }));
  return (
    <NativeSelect {...props} data={data} value={value} onChange={({ target }) => onChange(Number(target.value))} />
  );
}
