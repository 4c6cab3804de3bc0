import { MAX_LOGO_BYTES } from '@lobbypass/contracts';
import { Button, FileButton, Group, Image, Input } from '@mantine/core';
import { Upload } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';

interface Props {
  /** A data: URI. */
  value: string | null;
  error: ReactNode;
  onChange: (logo: string | null) => void;
  onError: (message: string) => void;
}

const TYPES = ['image/png', 'image/jpeg'];

export function LogoField({ value, error, onChange, onError }: Props): ReactNode {
  const { t } = useTranslation();
  const forgetFile = useRef<() => void>(null);
  const kib = MAX_LOGO_BYTES / 1024;

  function read(file: File | null): void {
    // Otherwise choosing the same file again would do nothing.
    forgetFile.current?.();
    if (!file) return;
    if (!TYPES.includes(file.type)) return onError(t('fieldErrors.image'));
    if (file.size > MAX_LOGO_BYTES) return onError(t('fieldErrors.tooBig', { a: kib }));
    const reader = new FileReader();
    reader.onload = () => onChange(reader.result as string);
    reader.onerror = () => onError(t('fieldErrors.image'));
    reader.readAsDataURL(file);
  }

  return (
    <Input.Wrapper
      label={t('tickets.logo')}
      labelElement="div"
      description={t('tickets.logoHint', { kib })}
      error={error}
    >
      <Group gap="xs" mb={6}>
        {value && <Image src={value} alt={t('tickets.logo')} h={36} w={72} fit="contain" bg="white" radius="sm" />}
        <FileButton accept={TYPES.join()} resetRef={forgetFile} onChange={read}>
          {(props) => (
            <Button {...props} variant="default" leftSection={<Upload size={16} />}>
              {t('tickets.upload')}
            </Button>
          )}
        </FileButton>
        {value && (
          <Button variant="subtle" onClick={() => onChange(null)}>
            {t('tickets.removeLogo')}
          </Button>
        )}
      </Group>
    </Input.Wrapper>
  );
}
