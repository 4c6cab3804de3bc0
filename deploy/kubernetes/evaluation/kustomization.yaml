# One of everything, with its own MySQL and no backup. Reach it with `kubectl port-forward`.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: lobbypass

resources:
  - ../base
  - mysql.yaml

images:
  - { name: lobbypass, newTag: 1.0.0 }

configMapGenerator:
  - name: lobbypass
    behavior: merge
    literals:
      # One range that holds every router and printer.
      - DEVICES_NETWORKS=192.168.0.0/16

patches:
  - patch: |
      $patch: delete
      apiVersion: networking.k8s.io/v1
      kind: Ingress
      metadata: { name: lobbypass }
  - target: { kind: NetworkPolicy, name: database }
    patch: |
      - op: add
        path: /spec/egress
        value:
          - to: [{ podSelector: { matchLabels: { app.kubernetes.io/component: mysql } } }]
            ports: [{ port: 3306 }]

replacements:
  - source: { kind: ConfigMap, name: lobbypass, fieldPath: data.DEVICES_NETWORKS }
    targets:
      - select: { kind: NetworkPolicy, labelSelector: lobbypass/reaches=devices }
        fieldPaths: [spec.egress.0.to.0.ipBlock.cidr]
