/** `ESC t` table numbers, and the iconv-lite encodings that they select. */
const EPSON_CODE_PAGES: Readonly<Record<number, string>> = {
  0: 'cp437',
  2: 'cp850',
  3: 'cp860',
  4: 'cp863',
  5: 'cp865',
  16: 'win1252',
  17: 'cp866',
  18: 'cp852',
  19: 'cp858',
  45: 'win1250',
  46: 'win1251',
};

export const decodeDefaults = {
  /** Font A characters in a line, each 12 dots wide. */
  columns: 48,
  codePages: EPSON_CODE_PAGES,
  /** Whether there is a logo for `FS p` and `GS ( L` to print. */
  logoStored: true,
  /** Like a Chinese-market unit: two-byte mode after every `ESC @`, until `FS .`. */
  kanjiMode: false,
  /** Lines between head and blade, which a cut that does not feed leaves on the next ticket. */
  bladeGapLines: 0,
  /** Like some clones: the printable bytes of an unknown or unanswered command come out as text. */
  printsUnknown: false,
};

export const printerDefaults = {
  ...decodeDefaults,
  paper: 'ok' as 'ok' | 'low' | 'out',
  coverOpen: false,
  /** With paper out or cover open, keep what arrives and print it later, rather than lose it. */
  buffersWhenOffline: true,
  /** Never sends a byte. */
  mute: false,
  answersDleEot: true,
  answersGsR: true,
  answersGsH: true,
  /** Sends four-byte reports as if `GS a` were on: on connecting, on a change, and all through a slow job. */
  unpromptedStatus: false,
  /** Bytes read per second; 0 is no limit. */
  slow: 0,
  /** What happens to a connection while another is open. */
  singleConnection: false as false | 'refuse' | 'stall',
  /** Keeps its side open after the client has finished. */
  neverCloses: false,
  /** Resets any connection once it has taken this many bytes. */
  cutAfterBytes: Infinity,
  /** How many entries `tickets`, `received` and the command lists keep. */
  keepTickets: Infinity,
};

export type DecodeSettings = typeof decodeDefaults;
export type PrinterSettings = typeof printerDefaults;
export type DecodeOptions = Partial<DecodeSettings>;

export interface PrinterOptions extends Partial<PrinterSettings> {
  /** Default: a free one. */
  port?: number;
}
