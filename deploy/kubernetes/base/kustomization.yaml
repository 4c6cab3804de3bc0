# Not deployed by itself: an overlay adds the database, the addresses and the host name.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - namespace.yaml
  - services.yaml
  - scaling.yaml
  - ingress.yaml
  - nats.yaml
  - network-policies.yaml

patches:
  - path: every-service.yaml
    target: { kind: Deployment }

configMapGenerator:
  - name: lobbypass
    literals:
      - SERVER_PORT=8080
      - METRICS_PORT=9464
      - NATS_URL=nats://nats-0.nats:4222
      # Everyone signs in: an address in a cluster says nothing about who is calling.
      - ACCESS_NETWORKS=none
      # Keeps the heap inside the memory limit.
      - NODE_OPTIONS=--max-semi-space-size=8 --max-old-space-size=384
  - name: nats
    files: [nats/nats.conf, nats/users.conf]
