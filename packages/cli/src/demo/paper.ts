import type { RequestListener } from 'node:http';
import { DEMO_COOKIE, type DemoPaper } from '@lobbypass/contracts';
import type { Service } from '@lobbypass/runtime';
import type { TicketLine } from '@lobbypass/simulators';
import type { Hotel } from './chain.ts';

const TICKETS_SHOWN = 3;

function present(line: TicketLine): DemoPaper['tickets'][number]['lines'] {
  if (line.kind === 'text') return [{ kind: 'text', align: line.align, spans: line.spans }];
  if (line.kind === 'logo') return [{ kind: 'stored-logo', align: line.align }];
  if (line.kind !== 'image') return [];
  const { align, width, height, bits } = line;
  return [{ kind: 'image', role: 'image', align, width, height, src: asSvg(width, height, bits) }];
}

function asSvg(width: number, height: number, bits: Uint8Array): string {
  const rowBytes = Math.ceil(width / 8);
  let path = '';
  for (let y = 0; y < height; y++) {
    const dots = [...bits.subarray(y * rowBytes, (y + 1) * rowBytes)]
      .map((byte) => byte.toString(2).padStart(8, '0'))
      .join('');
    for (const run of dots.matchAll(/1+/g)) path += `M${run.index} ${y}h${run[0].length}v1h-${run[0].length}z`;
  }
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" shape-rendering="crispEdges"><path d="${path}"/></svg>`;
  return `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
}

function paperOf({ printer }: Hotel): DemoPaper {
  const latest = printer.tickets.slice(-TICKETS_SHOWN).toReversed();
  return {
    tickets: latest.map(({ lines }, age) => ({ number: printer.ticketCount - age, lines: lines.flatMap(present) })),
  };
}

/** The gateway, plus `/demo/paper/{printer}`: what the simulated printers decoded, for the desk to show beside it. */
export function showingPaper(gateway: Service, hotels: Hotel[]): Service {
  const withPaper =
    (next: RequestListener): RequestListener =>
    (request, response) => {
      const hotel = hotels.find(({ printerId }) => request.url === `/demo/paper/${printerId}`);
      if (hotel) {
        response.writeHead(200, { 'content-type': 'application/json', 'cache-control': 'no-store' });
        return void response.end(JSON.stringify(paperOf(hotel)));
      }
      if (!request.url?.startsWith('/api'))
        response.setHeader('set-cookie', `${DEMO_COOKIE}=1; Path=/; SameSite=Strict`);
      next(request, response);
    };
  return {
    name: gateway.name,
    start: (host) => gateway.start({ ...host, serveHttp: (listener) => host.serveHttp(withPaper(listener)) }),
  };
}
