import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SERVICES } from '@lobbypass/contracts';
import { findProgram, freePort, manage, tempFolder } from '../support/processes.ts';
import { prepareMysql } from '../support/servers.ts';
import { makeSecrets, render } from './manifests.ts';

const probe = (port: number, { httpGet, timeoutSeconds = 1 }) =>
  fetch(`http://127.0.0.1:${port}${httpGet.path}`, { signal: AbortSignal.timeout(timeoutSeconds * 1000) }).then(
    async (response) => (await response.text(), response.ok),
    () => false,
  );

/** A free loopback port for each port of a container, by its number. */
async function mapPorts({ ports }) {
  const mapped = {};
  for (const { containerPort } of ports) mapped[containerPort] = await freePort();
  return mapped;
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));

async function prepareNatsNodes(manifests, secrets, folder: string) {
  const set = manifests.one('StatefulSet', 'nats');
  const { containers, volumes } = set.spec.template.spec;
  const [container] = containers;
  const files = manifests.one('ConfigMap', volumes[0].configMap.name).data;
  const ports = await Promise.all(Array.from({ length: set.spec.replicas }, () => mapPorts(container)));
  const resolveNames = (text: string) =>
    text.replace(/nats-(\d)\.nats:(\d+)/g, (_, index, port) => `127.0.0.1:${ports[index][port]}`);

  const nodes = ports.map((own, index) => {
    const name = `nats-${index}`;
    const root = join(folder, name);
    const localise = (text: string) =>
      text
        .replace(/0\.0\.0\.0:(\d+)/g, (_, port) => `127.0.0.1:${own[port]}`)
        .replace(/\/(etc\/nats|data)\b/g, (path) => root + path)
        // Debian's nats-server 2.9 refuses this key.
        .replace(/^ *sync_interval: always\n/m, '');
    mkdirSync(join(root, 'etc/nats'), { recursive: true });
    for (const [file, text] of Object.entries(files)) writeFileSync(join(root, 'etc/nats', file), localise(text));
    const node = manage(findProgram('nats-server'), container.args.map(localise), {
      env: mapValues(manifests.environment(set, secrets, name), resolveNames),
      isReady: () => probe(own[8222], container.startupProbe),
    });
    const monitor = async (path: string) => (await fetch(`http://127.0.0.1:${own[8222]}${path}`)).json();
    return Object.assign(node, { name, address: `127.0.0.1:${own[4222]}`, monitor });
  });
  return { nodes, resolveNames };
}

/**
 * The production overlay as processes on loopback: each pod with its rendered arguments, environment and probes. Only
 * addresses differ. `home` is every service's working, home and temporary folder.
 */
export async function prepareCluster({ node24, bin }) {
  const manifests = render('production');
  const folder = tempFolder('cluster');
  const home = join(folder, 'home');
  mkdirSync(home);
  const mysql = await prepareMysql();
  const secrets = { ...makeSecrets(), DATABASE_URL: mysql.url() };
  const { nodes, resolveNames } = await prepareNatsNodes(manifests, secrets, folder);

  const pods = [];
  for (const service of SERVICES) {
    const deployment = manifests.one('Deployment', service);
    const [container] = deployment.spec.template.spec.containers;
    const rendered = manifests.environment(deployment, secrets);
    for (let replica = 0; replica < manifests.one('HorizontalPodAutoscaler', service).spec.minReplicas; replica++) {
      const ports = await mapPorts(container);
      const [port, metricsPort] = [ports[rendered.SERVER_PORT], ports[rendered.METRICS_PORT]];
      const isReady = () => probe(port, container.readinessProbe);
      const env = {
        ...mapValues(rendered, resolveNames),
        SERVER_ADDRESS: '127.0.0.1',
        SERVER_PORT: String(port),
        METRICS_PORT: String(metricsPort),
        DEVICES_NETWORKS: 'loopback',
        HOME: home,
        TMPDIR: home,
      };
      const pod = manage(node24, [bin, ...container.args], { cwd: home, env, isReady });
      pods.push(Object.assign(pod, { service, container, url: `http://127.0.0.1:${port}`, metricsPort, isReady }));
    }
  }

  return {
    home,
    secrets,
    nodes,
    pods,
    logs: () => pods.map(({ output }) => output).join(''),
    /** Starts whatever is not running, all at once. */
    start: () => Promise.all([mysql, ...nodes, ...pods].map((part) => part.start())),
    async close() {
      await Promise.all([...pods, ...nodes].map((part) => part.kill()));
      await mysql.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Takes turns among pods as a Service does, which learns of a change only by the readiness probe's next rounds. */
export function followReadiness(pods) {
  const failures = new Map(pods.map((pod) => [pod, 0]));
  const { periodSeconds, failureThreshold } = pods[0].container.readinessProbe;
  const timer = setInterval(() => {
    pods.forEach(async (pod) => failures.set(pod, (await pod.isReady()) ? 0 : failures.get(pod) + 1));
  }, periodSeconds * 1000);
  const endpoints = () => pods.filter((pod) => failures.get(pod) < failureThreshold);
  let turn = 0;
  return {
    endpoints,
    nextUrl() {
      const ready = endpoints();
      if (ready.length === 0) throw new Error('No gateway is ready');
      return ready[turn++ % ready.length].url;
    },
    close: () => clearInterval(timer),
  };
}
