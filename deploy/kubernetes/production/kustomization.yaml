# Two or more of each service, three NATS nodes, and a MySQL that you run. Change the values marked YOURS.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: lobbypass

resources:
  - ../base
  - nats-routes.yaml

images:
  - { name: lobbypass, newName: registry.example.com/lobbypass, newTag: 1.0.0 } # YOURS

configMapGenerator:
  - name: lobbypass
    behavior: merge
    literals:
      # YOURS: where the ingress controller's pods are. Not `private`, or a desk could claim any address.
      - ACCESS_PROXIES=10.244.0.0/16
      # YOURS: one range that holds every router and printer.
      - DEVICES_NETWORKS=10.200.0.0/16
      - DEVICES_POLL=1m
      - NATS_URL=nats://nats-0.nats:4222,nats://nats-1.nats:4222,nats://nats-2.nats:4222
      - NATS_REPLICAS=3
  - name: nats
    behavior: merge
    files: [nats.conf]

patches:
  - path: nats-cluster.yaml
  - target: { kind: HorizontalPodAutoscaler }
    patch: |
      - { op: replace, path: /spec/minReplicas, value: 2 }
  # YOURS: the host name.
  - target: { kind: Ingress }
    patch: |
      - { op: replace, path: /spec/rules/0/host, value: wifi.example.com }
      - { op: replace, path: /spec/tls/0/hosts/0, value: wifi.example.com }
  # YOURS: where MySQL is.
  - target: { kind: NetworkPolicy, name: database }
    patch: |
      - op: add
        path: /spec/egress
        value:
          - to: [{ ipBlock: { cidr: 10.10.0.0/24 } }]
            ports: [{ port: 3306 }]

replacements:
  - source: { kind: ConfigMap, name: lobbypass, fieldPath: data.DEVICES_NETWORKS }
    targets:
      - select: { kind: NetworkPolicy, labelSelector: lobbypass/reaches=devices }
        fieldPaths: [spec.egress.0.to.0.ipBlock.cidr]
