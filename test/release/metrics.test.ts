import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { findProgram, freePort, lacks } from '../support/processes.ts';
import { inMode, openHotel } from '../support/system.ts';
import { ROOT } from './pack.ts';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const alerts = parse(read('deploy/monitoring/alerts.yaml')).groups.flatMap(({ rules }) => rules);
const panels = JSON.parse(read('deploy/monitoring/dashboard.json'))
  .panels.flatMap(({ targets }) => targets)
  .map(({ expr }) => expr.replaceAll('$__rate_interval', '5m'));

/** Empty if promtool is content; otherwise what it said. */
function complaints(args: string[], input?: string) {
  const cwd = join(ROOT, 'deploy/monitoring');
  const { status, stdout, stderr } = spawnSync('promtool', args, { cwd, input, encoding: 'utf8' });
  return status === 0 ? '' : stdout + stderr;
}

const port = await freePort();
const scrape = async () => (await fetch(`http://127.0.0.1:${port}/metrics`)).text();

describe.skipIf(lacks('promtool', findProgram('promtool')))('monitoring', () => {
  test('the alert rules are valid, and each fires when it should', () => {
    expect(complaints(['check', 'rules', 'alerts.yaml'])).toBe('');
    expect(complaints(['test', 'rules', 'alerts.test.yaml'])).toBe('');
    for (const { alert } of alerts) expect(read('deploy/monitoring/alerts.test.yaml')).toContain(`"${alert}"`);
  });

  inMode(
    'embedded',
    'a running product',
    (product) => {
      test('counts a day at the desk, with the names that the alerts, the dashboard and the manual use', async () => {
        const { api, printer } = await openHotel(product.api);
        await api.get('/api/print?profile=1day');
        await api.get('/api/print?profile=unknown');
        await printer.stop();
        for (let attempt = 0; attempt < 3; attempt++) await api.get('/api/print?profile=1day');
        await expect.poll(() => api.list('/api/userLogs')).toHaveLength(4);

        const lines = (await scrape()).split('\n');
        const ours = lines.filter((line) => /^(# \w+ )?lobbypass_/.test(line));
        expect(ours.map((line) => line.replace('lobbypass_', ''))).toEqual(
          expect.arrayContaining([
            'http_request_duration_seconds_count{method="GET",route="/api/print",status="200",outcome="ok"} 4',
            'http_request_duration_seconds_count{method="GET",route="/api/print",status="200",outcome="profile-unknown"} 1',
            'vouchers_issued_total 4',
            'vouchers_refused_total{code="profile-unknown"} 1',
            'print_jobs_total{state="PRINTED"} 1',
            'print_jobs_total{state="FAILED"} 3',
            'device_duration_seconds_count{kind="printer",outcome="ok"} 1',
            expect.stringMatching(/^device_duration_seconds_count\{kind="router",outcome="ok"\} [1-9]/),
            'breakers{kind="printer",state="open"} 1',
            'breakers{kind="router",state="closed"} 1',
            expect.stringMatching(/^outbox_oldest_age_seconds\{service="usermanager"\} \d/),
            expect.stringMatching(/^consumer_lag_events \d/),
          ]),
        );
        expect(complaints(['check', 'metrics'], `${ours.join('\n')}\n`)).toBe('');

        const exported = lines.map((line) => /^\w+/.exec(line)?.[0]);
        for (const query of [...panels, ...alerts.map(({ expr }) => expr)]) {
          const names = query.match(/\b\w+_\w+\b(?!\()/g) ?? [];
          expect(names.filter((name) => !exported.includes(name))).toEqual([]);
        }
        const documented = read('docs/metrics.md').match(/(?<=^\| `)lobbypass_\w+/gm);
        expect(documented.sort()).toEqual(ours.flatMap((line) => /(?<=^# TYPE )\w+/.exec(line) ?? []).sort());
      });

      test('forgets the open breaker of a device that was deleted', async () => {
        const { api, router, saved } = await openHotel(product.api);
        await router.stop();
        for (let attempt = 0; attempt < 3; attempt++) await api.get('/api/profiles');
        expect(await scrape()).toContain('breakers{kind="router",state="open"} 1');

        await api.delete(`/api/routers/${saved.router.id}`);

        expect(await scrape()).toContain('breakers{kind="router",state="open"} 0');
      });

      test('keeps /metrics off the port of the API', async () => {
        expect((await product.api.get('/metrics')).status).toBe(404);
      });

      test('every query of the dashboard parses, and a broken one would not', () => {
        const check = (queries: string[]) => {
          const file = join(product.folder, 'queries.json');
          const rules = queries.map((expr, index) => ({ record: `panel:${index}`, expr }));
          writeFileSync(file, JSON.stringify({ groups: [{ name: 'dashboard', rules }] }));
          return complaints(['check', 'rules', file]);
        };
        expect(check(panels)).toBe('');
        expect(check([panels[0].slice(0, -1)])).toContain('parse error');
      });
    },
    { env: { METRICS_PORT: String(port) } },
  );
});
