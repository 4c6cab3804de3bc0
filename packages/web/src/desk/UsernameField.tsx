import { CloseButton, Text, TextInput } from '@mantine/core';
import { DoorOpen } from 'lucide-react';
import { useEffect, useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import classes from './Desk.module.css';

interface Props {
  rooms: string[];
  value: string;
  error: string | undefined;
  onChange: (username: string) => void;
  /** Enter was pressed. */
  onDone: () => void;
}

const MAX_SHOWN = 600;

const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();

/** One tab stop however many rooms there are: typing narrows the list, arrows move in it, and Enter picks. */
export function UsernameField({ rooms, value, error, onChange, onDone }: Props): ReactNode {
  const { t } = useTranslation();
  const list = useId();
  const [moved, setMoved] = useState<string>();

  const all = [...new Set(rooms)];
  const [text, setText] = useState('');
  // A picked room leaves the list as it was, so that nothing moves under the pointer.
  const filter = value === '' ? '' : fold(text);
  const matches = all.filter((room) => fold(room).includes(filter));
  const shown = matches.slice(0, MAX_SHOWN);
  const likeliest = filter === '' ? undefined : (shown.find((room) => fold(room) === filter) ?? shown[0]);
  const active = moved ?? (all.includes(value) ? value : likeliest);
  const activeIndex = active === undefined ? -1 : shown.indexOf(active);
  const activeId = activeIndex < 0 ? undefined : `${list}-${activeIndex}`;

  useEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView({ block: 'nearest' });
  }, [activeId]);

  function type(typed: string): void {
    setMoved(undefined);
    setText(typed);
    onChange(typed);
  }

  function pick(room: string): void {
    setMoved(undefined);
    if (value === '') setText('');
    onChange(room);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      setMoved(shown[Math.min(Math.max(activeIndex + step, 0), shown.length - 1)]);
    } else if (event.key === 'Enter') {
      event.preventDefault();
      if (active !== undefined) pick(active);
      onDone();
    } else if (event.key === 'Escape') type('');
  }

  const hasRooms = all.length > 0;
  const combobox = hasRooms && {
    role: 'combobox',
    'aria-expanded': shown.length > 0,
    'aria-controls': list,
    'aria-activedescendant': activeId,
  };
  return (
    <div>
      <TextInput
        {...combobox}
        label={t(hasRooms ? 'desk.room' : 'common.username')}
        placeholder={t('desk.usernameHint')}
        size="md"
        maxLength={64}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        leftSection={<DoorOpen size={18} />}
        rightSection={
          value !== '' && <CloseButton aria-label={t('desk.clear')} tabIndex={-1} onClick={() => type('')} />
        }
        value={value}
        error={error}
        onChange={({ target }) => type(target.value)}
        onKeyDown={onKeyDown}
      />
      {hasRooms && (
        <div className={classes.roomArea} data-many={all.length > 8 || undefined}>
          <div
            id={list}
            role="listbox"
            aria-label={t('desk.rooms')}
            tabIndex={-1}
            className={classes.rooms}
            hidden={shown.length === 0}
          >
            {shown.map((room, index) => (
              <div
                key={room}
                id={`${list}-${index}`}
                role="option"
                aria-selected={room === value}
                data-active={index === activeIndex || undefined}
                onClick={() => pick(room)}
              >
                {room}
              </div>
            ))}
          </div>
          {shown.length === 0 && (
            <Text size="sm" c="dimmed" p="xs">
              {t('desk.noRoom')}
            </Text>
          )}
        </div>
      )}
      {matches.length > shown.length && (
        <Text size="xs" c="dimmed" mt={4}>
          {t('desk.moreRooms', { more: matches.length - shown.length })}
        </Text>
      )}
    </div>
  );
}
