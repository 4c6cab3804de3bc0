import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { offline, request } from '../api/http.ts';

/** Excel expects semicolons wherever the decimal mark is a comma. */
export const csvSeparator = (): string | undefined => ((1.5).toLocaleString().includes(',') ? 'semicolon' : undefined);

/** Fetched rather than linked to, so that a refusal shows on the page and a broken file is never saved. */
async function download(path: string): Promise<void> {
  const response = await request('GET', path, { signal: null });
  const href = URL.createObjectURL(await response.blob().catch(offline));
  const name = /filename="?([^";]+)/.exec(response.headers.get('content-disposition') ?? '')?.[1];
  Object.assign(document.createElement('a'), { href, download: name ?? '' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const useDownload = (): UseMutationResult<void, Error, string> => useMutation({ mutationFn: download });
