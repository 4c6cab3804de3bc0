import type { IncomingHttpHeaders } from 'node:http';
import { Refusal } from '@lobbypass/contracts';

/**
 * `unproven` is a browser that does not say which page made the request. Over plain HTTP an address typed by hand
 * and another site's `<img referrerpolicy="no-referrer">` both look like that.
 */
type Source = 'program' | 'own-page' | 'other-page' | 'unproven';

/** No page can change its browser's User-Agent on a cross-site request. PowerShell only borrows the prefix. */
export function isBrowser(headers: IncomingHttpHeaders): boolean {
  const agent = headers['user-agent'] ?? '';
  if (agent.startsWith('Mozilla/5') && !agent.includes('PowerShell/')) return true;
  return headers.accept?.startsWith('image/') ?? false;
}

/** The scheme is left out, since a TLS proxy that is not listed hides it from us. */
function isSameHost(url: string, origin: string): boolean {
  if (!URL.canParse(url)) return false;
  const { protocol, host } = new URL(url);
  const own = origin.replace(/^https?:/, protocol);
  return URL.canParse(own) && new URL(own).host === host;
}

function findSource(headers: IncomingHttpHeaders, origin: string): Source {
  const site = headers['sec-fetch-site'];
  if (site) return site === 'same-origin' || site === 'none' ? 'own-page' : 'other-page';
  const page = headers.origin ?? headers.referer;
  if (page) return isSameHost(page, origin) ? 'own-page' : 'other-page';
  if (!isBrowser(headers)) return 'program';
  // Another site would need a CORS preflight to add this header, and none is ever granted. Android's WebView adds
  // it by itself to every request, as a package name, which always has a dot.
  return /^[^.]+$/.test(String(headers['x-requested-with'] ?? '')) ? 'own-page' : 'unproven';
}

const refusal = (message: string): Refusal => new Refusal('cross-site-request', message);

/** Guards whatever a browser adds by itself: its address, its cookie and cached Basic credentials. */
export function refuseCrossSite(headers: IncomingHttpHeaders, origin: string, acts: boolean): void {
  const source = findSource(headers, origin);
  if (source === 'other-page') {
    throw refusal("This request came from another web site's page. Use the Lobbypass page, or send an API key.");
  }
  // What is only read stays out of another site's sight, so a person may still type such an address.
  if (source === 'unproven' && (acts || !/^text\/(html|event-stream)/.test(headers.accept ?? ''))) {
    throw refusal(
      'Your browser did not say which page made this request, so it may come from another web site. Use the Lobbypass page. A program can send an API key, or the header X-Requested-With: XMLHttpRequest.',
    );
  }
  if (acts && /prefetch|preview/.test(String(headers['sec-purpose'] ?? headers.purpose ?? headers['x-purpose']))) {
    throw refusal('Your browser asked for this ahead of time, so nothing was done. Load the address again.');
  }
}
