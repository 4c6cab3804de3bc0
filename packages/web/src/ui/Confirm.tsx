import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';

interface Props {
  opened: boolean;
  title: string;
  text: string;
  /** The label of the button that goes ahead. */
  verb: string;
  onConfirm: () => void;
  onClose: () => void;
}

export function Confirm({ opened, title, text, verb, onConfirm, onClose }: Props): ReactNode {
  const { t } = useTranslation();
  function confirm(): void {
    onClose();
    onConfirm();
  }
  return (
    // A double click on the button that opens it must not dismiss it.
    <Modal opened={opened} onClose={onClose} title={title} closeOnClickOutside={false}>
      <Stack>
        <Text size="sm">{text}</Text>
        <Group justify="end" gap="xs">
          <Button variant="default" onClick={onClose} data-autofocus>
            {t('common.cancel')}
          </Button>
          <Button color="red" onClick={({ detail }) => detail < 2 && confirm()}>
            {verb}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
