import { useMutation } from '@tanstack/react-query';
import { useRef, useState } from 'react';
import { hasCode } from './http.ts';

export interface Action<Input, Output> {
  run: (input: Input) => void;
  /** The last input again, under the same key. */
  retry: () => void;
  reset: () => void;
  input: Input | undefined;
  result: Output | undefined;
  error: Error | null;
  pending: boolean;
  /** Pending, or so soon after a press that another would be the second half of a double click. */
  busy: boolean;
}

const DOUBLE_CLICK_MS = 700;

/** Not `randomUUID`, which a page served over plain HTTP does not have. */
const newKey = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, '0')).join('');

/** Something that must happen once per press. The same input keeps its `Idempotency-Key` until it has succeeded. */
export function useAction<Input, Output>(
  perform: (input: Input, key: string) => Promise<Output>,
  { onSuccess, onSettled }: { onSuccess?: (result: Output, input: Input) => void; onSettled?: () => unknown } = {},
): Action<Input, Output> {
  const unfinished = useRef(new Map<string, string>());
  // State would be a render too late for the second of two clicks.
  const locked = useRef(false);
  const [busy, setBusy] = useState(false);

  const mutation = useMutation({
    async mutationFn(input: Input) {
      const asked = JSON.stringify(input);
      const key = unfinished.current.get(asked) ?? newKey();
      unfinished.current.set(asked, key);
      try {
        const result = await perform(input, key);
        unfinished.current.delete(asked);
        return result;
      } catch (error) {
        // Under its old key a doubtful ticket would never print again, and the person has looked by now.
        if (hasCode(error, 'print-unconfirmed', 'key-reused')) unfinished.current.delete(asked);
        throw error;
      }
    },
    retry: (failures, error) => failures < 2 && hasCode(error, 'offline', 'in-progress'),
    retryDelay: 500,
    onSuccess: (result, input) => onSuccess?.(result, input),
    onSettled: () => void onSettled?.(),
  });

  function lock(isLocked: boolean): void {
    locked.current = isLocked;
    setBusy(isLocked);
  }

  function run(input: Input): void {
    if (locked.current) return;
    lock(true);
    const secondClick = new Promise((resolve) => setTimeout(resolve, DOUBLE_CLICK_MS));
    void Promise.allSettled([mutation.mutateAsync(input), secondClick]).then(() => lock(false));
  }

  const { variables: input, data: result, error, isPending: pending, reset } = mutation;
  return { run, retry: () => input !== undefined && run(input), reset, input, result, error, pending, busy };
}
