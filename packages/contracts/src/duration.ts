const UNIT_SECONDS = { w: 604_800, d: 86_400, h: 3600, m: 60, s: 1 } as const;
const DURATION =
  /^(?:(\d+)w)?(?:(\d+)d)?(?:(?:(\d+)h)?(?:(\d+)m(?!s))?(?:(\d+)s)?(?:\d+ms)?|(\d+):([0-5]\d):([0-5]\d))$/;

/** Seconds in a RouterOS duration, in either style (`1w2d3h4m5s`, `2d01:22:53`); undefined for anything else. */
export function parseDuration(text: string): number | undefined {
  const compact = text.trim().replace(/(?<=[wdhms])\s+/g, '');
  const match = compact === '' ? null : DURATION.exec(compact);
  if (!match) return undefined;
  const at = (group: number): number => Number(match[group] ?? 0);
  const { w, d, h, m } = UNIT_SECONDS;
  return at(1) * w + at(2) * d + (at(3) + at(6)) * h + (at(4) + at(7)) * m + at(5) + at(8);
}

export function formatDuration(seconds: number): string {
  let left = seconds;
  let text = '';
  for (const [unit, size] of Object.entries(UNIT_SECONDS)) {
    if (left >= size) text += `${Math.floor(left / size)}${unit}`;
    left %= size;
  }
  return text || '0s';
}
