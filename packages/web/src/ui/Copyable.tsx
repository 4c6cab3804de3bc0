import { Button, Code, Group } from '@mantine/core';
import { useTimeout } from '@mantine/hooks';
import { Check, Copy } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';

export function Copyable({ text }: { text: string }): ReactNode {
  const { t } = useTranslation();
  const code = useRef<HTMLElement>(null);
  const [copied, setCopied] = useState(false);
  const forget = useTimeout(() => setCopied(false), 2000);

  // `navigator.clipboard` does not exist over plain HTTP. Should this fail too, the text is left selected.
  function copy(): void {
    if (code.current) getSelection()?.selectAllChildren(code.current);
    setCopied(document.execCommand('copy'));
    forget.start();
  }

  return (
    <Group gap="xs" wrap="nowrap" align="start" mt={6}>
      <Code ref={code} flex={1} px="xs" py={6} bg="var(--sunken)" style={{ whiteSpace: 'pre-wrap' }}>
        {text}
      </Code>
      <Button
        variant="default"
        size="xs"
        flex="none"
        leftSection={copied ? <Check size={14} /> : <Copy size={14} />}
        onClick={copy}
      >
        {t(copied ? 'common.copied' : 'common.copy')}
      </Button>
    </Group>
  );
}
