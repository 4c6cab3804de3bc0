import { TICKET_VARIABLES, type Span, type TicketVariable } from '@lobbypass/contracts';

export type Align = 'left' | 'center' | 'right';
export type Style = Omit<Span, 'text'>;

/** HotSpotWeb's three. A line that holds one of them always prints. */
export const CLASSIC_VARIABLES = ['user', 'pass', 'profile'] as const;

const BLOCKS = ['LOGO', 'IMAGE', 'QR', 'WIFI', 'LINE', 'CUT'] as const;
/** What takes a line of its own. */
export type Block = (typeof BLOCKS)[number];

export type Token =
  | { kind: 'text'; text: string }
  | { kind: 'unknown-variable'; text: string }
  | { kind: 'variable'; name: TicketVariable }
  | { kind: 'align'; align: Align }
  | { kind: 'style'; change: Partial<Style> }
  | { kind: 'block'; block: Block };

const STYLE_LETTERS = { B: 'bold', U: 'underline', W: 'wide', T: 'tall' } as const;

const WORDS = new Map<string, Token>([
  ['[L]', { kind: 'align', align: 'left' }],
  ['[C]', { kind: 'align', align: 'center' }],
  ['[R]', { kind: 'align', align: 'right' }],
  ...Object.entries(STYLE_LETTERS).flatMap(([letter, style]): [string, Token][] => [
    [`[${letter}]`, { kind: 'style', change: { [style]: true } }],
    [`[${letter.toLowerCase()}]`, { kind: 'style', change: { [style]: false } }],
  ]),
  ...BLOCKS.map((block): [string, Token] => [`[${block}]`, { kind: 'block', block }]),
  ...TICKET_VARIABLES.map((name): [string, Token] => [`\${${name}}`, { kind: 'variable', name }]),
]);

const TAG_OR_VARIABLE = /(\[[A-Za-z]+\]|\$\{[^{}[\]]*\})/;

/** The tokens of each line. Values are put in only after this, which is why a tag inside one does nothing. */
export function parseTicket(content: string): Token[][] {
  return content
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .map((line) =>
      line.split(TAG_OR_VARIABLE).flatMap((text, index): Token[] => {
        const isVariable = index % 2 === 1 && text.startsWith('$');
        return text === '' ? [] : [WORDS.get(text) ?? { kind: isVariable ? 'unknown-variable' : 'text', text }];
      }),
    );
}
