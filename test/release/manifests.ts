import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { parseAllDocuments } from 'yaml';
import { findProgram, lacks } from '../support/processes.ts';
import { ROOT } from './pack.ts';

export const lacksKubectl = () => lacks('kubectl', findProgram('kubectl'));

/** An overlay's objects, as `kubectl apply -k` would send them. */
export function render(overlay: string) {
  const text = execFileSync('kubectl', ['kustomize', join(ROOT, 'deploy/kubernetes', overlay)], { encoding: 'utf8' });
  const objects = parseAllDocuments(text).map((document) => document.toJS());
  const all = (...kinds: string[]) => objects.filter(({ kind }) => kinds.includes(kind));
  const one = (kind: string, name: string) => all(kind).find(({ metadata }) => metadata.name === name);

  /** What the kubelet would put into the environment of a workload's pod. */
  function environment(workload, secrets: Record<string, string>, podName = workload.metadata.name) {
    const { metadata, spec } = workload.spec.template;
    const [{ envFrom = [], env }] = spec.containers;
    const values = Object.assign({}, ...envFrom.map(({ configMapRef }) => one('ConfigMap', configMapRef.name).data));
    for (const { name, value, valueFrom: { secretKeyRef, fieldRef } = {} } of env) {
      if (secretKeyRef?.optional) continue;
      if (secretKeyRef) values[name] = secretKeyRef.name === 'lobbypass' ? secrets[secretKeyRef.key] : undefined;
      else if (fieldRef?.fieldPath === 'metadata.name') values[name] = podName;
      else if (fieldRef) values[name] = metadata.labels[/\['(.*)'\]/.exec(fieldRef.fieldPath)[1]];
      else values[name] = value.replace(/\$\((\w+)\)/g, (whole, earlier) => values[earlier] ?? whole);
      if (values[name] === undefined) throw new Error(`${name} of ${podName} refers to nothing`);
    }
    return values;
  }

  return { objects, all, one, environment };
}

export function makeSecrets() {
  const lines = execFileSync(join(ROOT, 'deploy/make-secrets.sh'), { encoding: 'utf8' }).trim().split('\n');
  return Object.fromEntries(lines.map((line) => line.split('=')));
}
