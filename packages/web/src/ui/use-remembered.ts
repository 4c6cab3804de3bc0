import { useLocalStorage } from '@mantine/hooks';

/** A choice that this browser keeps. Tabs do not follow each other, so that one cannot redirect another's ticket. */
export function useRemembered<Value>(name: string, defaultValue: Value): [Value, (value: Value) => void] {
  const [value, remember] = useLocalStorage({
    key: `lobbypass.${name}`,
    defaultValue,
    getInitialValueInEffect: false,
    sync: false,
  });
  return [value, remember];
}
