import { TICKET_VARIABLES, type Preview } from '@lobbypass/contracts';
import { nearest } from '../ticket/charset.ts';
import { parseTicket, type Block } from '../ticket/language.ts';
import { MAX_PICTURES, type Design } from '../ticket/layout.ts';

type Warning = Preview['warnings'][number];

const MAX_OF_A_KIND = 20;
const distinct = (texts: string[]): string[] => [...new Set(texts)].slice(0, MAX_OF_A_KIND);

/** What the author of a ticket probably did not mean. */
export function warningsOf({ content, logo, site, charset }: Design): Warning[] {
  const tokens = parseTicket(content).flat();
  const uses = (name: string): boolean => tokens.some((token) => token.kind === 'variable' && token.name === name);
  const count = (...blocks: Block[]): number =>
    tokens.filter((token) => token.kind === 'block' && blocks.includes(token.block)).length;
  const warnings: Warning[] = [];
  const warn = (code: string, subject: string, message: string): unknown => warnings.push({ code, subject, message });

  const known = TICKET_VARIABLES.map((name) => `\${${name}}`).join(' ');
  for (const text of distinct(tokens.flatMap((token) => (token.kind === 'unknown-variable' ? [token.text] : [])))) {
    warn('unknown-variable', text, `${text} is not a variable, and prints as typed. The variables are ${known}.`);
  }

  const typed = tokens.map((token) => ('text' in token ? token.text : '')).join('') + (uses('site') ? site.name : '');
  for (const char of distinct([...typed.normalize('NFC')].filter((char) => char !== '\t' && !charset(char)))) {
    const standIn = nearest(char, charset);
    const fate = standIn === '' ? 'is left out' : `prints as "${standIn}"`;
    warn('outside-code-page', char, `"${char}" is not in the printer's code page, and ${fate}.`);
  }

  if (!uses('user')) warn('missing-variable', '${user}', 'The ticket has no ${user}, so it shows no username.');
  if (logo && count('IMAGE') === 0) warn('unused-logo', '[IMAGE]', 'The logo prints only where [IMAGE] is written.');
  if (count('IMAGE', 'QR', 'WIFI') > MAX_PICTURES) {
    warn('too-many-pictures', String(MAX_PICTURES), `Only the first ${MAX_PICTURES} images and QR codes print.`);
  }
  return warnings;
}
