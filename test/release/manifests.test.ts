import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SERVICES } from '@lobbypass/contracts';
import { loadConfig } from '@lobbypass/runtime';
import { beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { lacksKubectl, makeSecrets, render } from './manifests.ts';
import { ROOT } from './pack.ts';
import { schemaErrors } from './schemas.ts';

const DEPLOY = join(ROOT, 'deploy');
const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

const selects = ({ matchLabels = {}, matchExpressions = [] }, labels) =>
  Object.entries(matchLabels).every(([key, value]) => labels[key] === value) &&
  matchExpressions.every(({ key, values }) => values.includes(labels[key]));

describe.skipIf(lacksKubectl()).each(['evaluation', 'production'])('the %s overlay', (overlay) => {
  let manifests;
  beforeAll(() => void (manifests = render(overlay)));
  const workloads = () => manifests.all('Deployment', 'StatefulSet');

  test('fits the Kubernetes schemas', () => {
    expect(manifests.objects.flatMap(schemaErrors)).toEqual([]);
  });

  test.each([
    ['readOnlyRootFilesystem', (container) => (container.securityContext.readOnlyRootFilesystem = 'yes')],
    ['readynessProbe', (container) => (container.readynessProbe = container.readinessProbe)],
    ['containerPort', (container) => delete container.ports[0].containerPort],
  ])('would not fit with a wrong %s', (field, spoil) => {
    const deployment = structuredClone(manifests.one('Deployment', 'gateway'));
    spoil(deployment.spec.template.spec.containers[0]);
    expect(schemaErrors(deployment).join()).toContain(field);
  });

  test('restricts, bounds and probes every pod', () => {
    for (const { spec } of workloads()) {
      expect(spec.template.spec).toMatchObject({
        automountServiceAccountToken: false,
        enableServiceLinks: false,
        securityContext: { runAsNonRoot: true, seccompProfile: { type: 'RuntimeDefault' } },
        containers: [
          {
            securityContext: {
              allowPrivilegeEscalation: false,
              readOnlyRootFilesystem: true,
              capabilities: { drop: ['ALL'] },
            },
            resources: { requests: { cpu: expect.any(String) }, limits: { memory: expect.any(String) } },
            startupProbe: {},
            livenessProbe: {},
            readinessProbe: {},
          },
        ],
      });
    }
  });

  test('holds no secret, and refers only to those that make-secrets.sh makes', () => {
    expect(manifests.all('Secret')).toEqual([]);
    const [first, second] = [makeSecrets(), makeSecrets()];
    for (const workload of workloads()) {
      const [a, b] = [first, second].map((secrets) => manifests.environment(workload, secrets));
      const fixed = Object.keys(a).filter((name) => a[name] === b[name]);
      expect(fixed.filter((name) => /(?<!RANDOM_ROOT_)PASSWORD|KEY|DATABASE_URL/.test(name))).toEqual([]);
    }
  });

  test.each(SERVICES)('gives %s this release, and settings that it accepts', (service) => {
    const deployment = manifests.one('Deployment', service);
    const config = loadConfig(DEPLOY, manifests.environment(deployment, makeSecrets()));

    expect(deployment.spec.template.spec.containers[0].image.split(':')[1]).toBe(version);
    expect(config.nats).toMatchObject({ user: service, replicas: manifests.one('StatefulSet', 'nats').spec.replicas });
    expect(config.mysql === undefined).toBe(service === 'gateway');
    expect(config.notices).toEqual([]);
  });

  test('lets only usermanager and printing reach devices, and only the gateway be called', () => {
    const policies = manifests.all('NetworkPolicy').map(({ spec }) => spec);
    const ports = (service: string, direction: string) =>
      policies
        .filter(({ podSelector }) =>
          selects(podSelector, manifests.one('Deployment', service).spec.template.metadata.labels),
        )
        .flatMap((policy) => policy[direction] ?? [])
        .flatMap((rule) => rule.ports.map(({ port }) => port));
    const byService = (direction) =>
      Object.fromEntries(SERVICES.map((name) => [name, new Set(ports(name, direction))]));
    const shared = [53, 4222, 3306];

    expect(policies).toContainEqual({ podSelector: {}, policyTypes: ['Ingress', 'Egress'] });
    expect(byService('egress')).toEqual({
      gateway: new Set([53, 4222]),
      settings: new Set(shared),
      audit: new Set(shared),
      usermanager: new Set([...shared, 8728, 8729]),
      printing: new Set([...shared, 9100]),
    });
    expect(SERVICES.filter((name) => ports(name, 'ingress').includes(8080))).toEqual(['gateway']);
    const { DEVICES_NETWORKS } = manifests.environment(manifests.one('Deployment', 'printing'), makeSecrets());
    for (const name of ['routers', 'printers'])
      expect(manifests.one('NetworkPolicy', name).spec.egress[0].to).toEqual([{ ipBlock: { cidr: DEVICES_NETWORKS } }]);
  });

  test('has NATS sync every write', () => {
    const { volumes } = manifests.one('StatefulSet', 'nats').spec.template.spec;
    expect(manifests.one('ConfigMap', volumes[0].configMap.name).data['nats.conf']).toContain('sync_interval: always');
  });
});

describe('the compose file', () => {
  const text = readFileSync(join(DEPLOY, 'compose.yaml'), 'utf8');
  const secrets = makeSecrets();
  const filledIn = text.replace(
    /\$\{(\w+):(?:\?|-(.*?))\}/g,
    (whole, name, fallback) => fallback ?? secrets[name] ?? whole,
  );
  const { services } = parse(filledIn, { merge: true });

  test('publishes only the gateway, on loopback, and has no default for a secret', () => {
    expect(Object.values(services).flatMap(({ ports }) => ports ?? [])).toEqual(['127.0.0.1:8080:8080']);
    expect(text.match(/\w+(?=:-)/g)).toEqual(['LISTEN_ADDRESS', 'ACCESS_PROXIES']);
    expect(filledIn).not.toContain('${');
  });

  test.each(SERVICES)('gives %s this release, and settings that it accepts', (service) => {
    const { image, command, environment } = services[service];
    const password = services.nats.environment[`NATS_${service.toUpperCase()}`];

    expect([image, command]).toEqual([`lobbypass:${version}`, ['start', service]]);
    expect(loadConfig(DEPLOY, environment)).toMatchObject({ nats: { user: service, password }, notices: [] });
  });
});
