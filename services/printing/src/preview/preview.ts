import {
  checkLogo,
  chooseTicket,
  layOutTicket,
  previewTicket,
  sites,
  type Call,
  type Preview,
  type PreviewLine,
  type Site,
  type TicketValues,
} from '@lobbypass/contracts';
import { handle, type Bus, type Handler } from '@lobbypass/runtime';
import { PNG } from 'pngjs';
import { isBlack, type Bitmap } from '../ticket/bitmap.ts';
import { charsetOf, UNICODE } from '../ticket/charset.ts';
import { layOut, type Design, type Line } from '../ticket/layout.ts';
import type { Logos } from '../ticket/logos.ts';
import { sampleValues } from '../ticket/variables.ts';
import { warningsOf } from './warnings.ts';

const SCREEN_COLUMNS = 42;
const LABELS = { image: '[IMAGE]', 'login-qr': '[QR]', 'wifi-qr': '[WIFI]' };

function toDataUri(bitmap: Bitmap): string {
  const { width, height } = bitmap;
  const data = Buffer.alloc(width * height, 255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) if (isBlack(bitmap, x, y)) data[y * width + x] = 0;
  }
  const grey = { colorType: 0, inputColorType: 0, inputHasAlpha: false, filterType: 0 } as const;
  return `data:image/png;base64,${PNG.sync.write({ width, height, data } as PNG, grey).toString('base64')}`;
}

function toPlainText(line: Line, columns: number): string {
  if (line.kind === 'cut') return '[CUT]';
  const label = line.kind === 'image' ? LABELS[line.role] : '[LOGO]';
  const text = line.kind === 'text' ? line.spans.map((span) => span.text).join('') : label;
  const spare = text === '' ? 0 : columns - [...text].length;
  return ' '.repeat({ left: 0, center: spare >> 1, right: spare }[line.align]) + text;
}

export function preview(design: Design, values: TicketValues): Preview {
  const { columns } = design;
  const lines = layOut(design, values);
  const sources = new Map<Bitmap, string>();
  const show = (line: Line): PreviewLine => {
    if (line.kind !== 'image') return line;
    const { bitmap, ...rest } = line;
    const src = sources.get(bitmap) ?? toDataUri(bitmap);
    sources.set(bitmap, src);
    return { ...rest, width: bitmap.width, height: bitmap.height, src };
  };
  return {
    columns,
    lines: lines.map(show),
    text: lines.map((line) => toPlainText(line, columns)).join('\n'),
    warnings: warningsOf(design),
  };
}

export function previewHandlers(bus: Bus, logos: Logos): Handler[] {
  const drawLogo = async (logo: string | null, columns: number): Promise<Bitmap | undefined> =>
    logo === null ? undefined : logos.draw(logo, columns);

  /** The given site, else the caller's first. */
  async function sampleSite(id: number | undefined, call: Call): Promise<Site> {
    if (id !== undefined) return bus.ask(sites.get, { id }, call);
    const { items } = await bus.ask(sites.list, { paging: { page: 0, size: 1, sort: [] }, filter: {} }, call);
    return items[0] ?? { id: 0, name: 'Hotel', timeZone: 'UTC', language: 'en' };
  }

  return [
    handle(previewTicket, async ({ content, columns, codePage, ...given }, call) => {
      const [site, logo] = await Promise.all([sampleSite(given.site, call), drawLogo(given.logo, columns)]);
      return preview({ content, logo, site, columns, charset: charsetOf(codePage) }, sampleValues(Date.now()));
    }),

    handle(layOutTicket, async ({ values, ...choice }, call) => {
      const { site, ticket } = await bus.ask(chooseTicket, choice, call);
      const logo = await drawLogo(ticket.logo, SCREEN_COLUMNS);
      return preview({ content: ticket.content, logo, site, columns: SCREEN_COLUMNS, charset: UNICODE }, values);
    }),

    handle(checkLogo, async ({ logo }) => {
      await logos.draw(logo, SCREEN_COLUMNS);
      return {};
    }),
  ];
}
