import { invalid } from '@lobbypass/contracts';

export const MASK = '***';
const MAX_WORDS = 500;
const MAX_RECORDED_LENGTH = 2000;

/** A bar, but for one straight after `?#`, which is the query language's "or". */
const SEPARATOR = /(?<!\|\?#)\|/;

/** The words of a `/api/run` command. Empty ones are dropped, since each would end the sentence and begin another. */
export function splitSentence(command: string): [string, ...string[]] {
  const [first = '', ...rest] = command
    .split(SEPARATOR)
    .map((word) => word.trimStart())
    .filter(Boolean);
  const refuse = (message: string): never => {
    throw invalid({ property: 'command', message });
  };
  if (!/^\/[\w./-]+$/.test(first.trimEnd()))
    refuse('must begin with a path such as /ip/route/print, with | before each further word');
  if (rest.length >= MAX_WORDS) refuse(`must have at most ${MAX_WORDS} words`);
  if (rest.some((word) => !/^[=?]/.test(word))) refuse('must have = or ? at the start of each word after the first');
  return [first.trimEnd(), ...rest];
}

/** Also scripts, files and URLs, which carry secrets within them. */
const SECRET =
  /pass|pwd|secret|key|psk|token|response|auth|community|pin|source|script|^on-|url|contents|header|data|value|attributes/i;
const SECRET_WITHIN = /pass|pwd|secret|token|psk/i;
const USERNAME = /^(name|user|username|numbers|\.id)$/;

/** The sentence as the audit trail may keep it. */
export function maskSentence(words: string[], { usernamesAreSecret }: { usernamesAreSecret: boolean }): string {
  const masked = words.map((word) => {
    const [, head, name = '', value = ''] = /^((?:=|\?[=<>]?)([^=]*)=)([^]*)$/.exec(word) ?? [];
    if (head === undefined || name === '.proplist') return word;
    const isSecret = SECRET.test(name) || SECRET_WITHIN.test(value) || (usernamesAreSecret && USERNAME.test(name));
    return isSecret ? head + MASK : word;
  });
  const text = masked.join('|');
  return text.length > MAX_RECORDED_LENGTH ? `${text.slice(0, MAX_RECORDED_LENGTH)}…` : text;
}
