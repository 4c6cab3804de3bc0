// The app knows a complaint by the server's English sentence, so each is provoked here on the real server.
import i18next from 'i18next';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { ApiError } from '../../packages/web/src/api/http.ts';
import { fieldErrors } from '../../packages/web/src/problems/field-errors.ts';
import { en } from '../../packages/web/src/words/problems.ts';
import { inMode, openHotel } from '../support/system.ts';

const asLogo = (bytes: Buffer) => ({ logo: `data:image/png;base64,${bytes.toString('base64')}` });
const VALID = {
  routers: { name: 'New', address: '127.0.0.1', apiUser: 'admin' },
  printers: { name: 'New', address: '127.0.0.1' },
  tickets: { name: 'New', content: 'Hello' },
  accounts: { name: 'new', role: 'DESK', password: 'a long password' },
  sites: { name: 'New' },
};

inMode(
  'embedded',
  "the server's complaints about fields",
  (product) => {
    test('each has its translation, and each translation a complaint', async () => {
      // In this language every text is its own key.
      await i18next.init({ lng: 'cimode', showSupportNotice: false });
      const { saved, site } = await openHotel(product.api, {
        router: { dialect: 'none' },
        routerFields: { backend: 'HOTSPOT' },
      });
      const voucher = { router: saved.router.id, profile: '1day' };
      const { id } = await product.api.create('/api/vouchers', {
        ...voucher,
        validUntil: new Date(Date.now() + 3_600_000),
      });
      const complaints = [
        ['required', 'routers', { name: ' ' }],
        ['required', 'accounts', { sites: [] }],
        ['range', 'routers', { port: 0 }],
        ['tooLong', 'routers', { prefix: 'x'.repeat(33) }],
        ['tooShort', 'accounts', { password: 'too few' }],
        ['tooMany', 'routers', { usernames: Array(5001).fill('x') }],
        ['tooBig', 'tickets', asLogo(Buffer.alloc(600_000))],
        ['taken', 'sites', { name: site.name }],
        ['reserved', 'accounts', { name: 'admin' }],
        ['gone', 'routers', { site: 999 }],
        ['gone', 'printers', { ticket: 999 }],
        ['host', 'routers', { address: 'http://127.0.0.1' }],
        ['outside', 'routers', { address: '127.0.0.2' }],
        ['url', 'routers', { loginUrl: 'login' }],
        ['fingerprint', 'routers', { tlsFingerprint: 'ab' }],
        ['duration', 'routers', { validity: { '1day': 'soon' } }],
        ['timeZone', 'sites', { timeZone: 'Nowhere' }],
        ['control', 'sites', { name: 'a\tb' }],
        ['colon', 'accounts', { name: 'a:b' }],
        ['alphabet', 'routers', { alphabet: 'a b' }],
        ['alphabet', 'routers', { alphabet: 'aa' }],
        ['localPrinter', 'printers', { type: 'LOCAL', address: 'no such queue' }],
        ['image', 'tickets', { logo: 'data:image/gif;base64,AAAA' }],
        ['image', 'tickets', asLogo(Buffer.from('damaged'))],
        ['tooWide', 'tickets', asLogo(PNG.sync.write(new PNG({ width: 5000, height: 1 })))],
        ['future', 'vouchers', { ...voucher, validUntil: '2001-01-01T00:00' }],
        ['date', 'vouchers', { ...voucher, validUntil: 'incomplete' }],
        ['setByPlan', 'vouchers', { ...voucher, devices: 7 }],
        ['needsEnd', `vouchers/${id}/extend`, {}],
      ];

      for (const [kind, path, fields] of complaints) {
        const { body } = await product.api.post(`/api/${path}`, { ...VALID[path], ...fields });
        expect.soft(Object.values(fieldErrors(new ApiError(body))), body.message).toEqual([`fieldErrors.${kind}`]);
      }
      expect(new Set(complaints.map(([kind]) => kind))).toEqual(new Set(Object.keys(en.fieldErrors)));
    });
  },
  { env: { DEVICES_NETWORKS: '127.0.0.1' } },
);
