apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: deny-all
spec:
  podSelector: {}
  policyTypes: [Ingress, Egress]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: dns
spec:
  podSelector: {}
  policyTypes: [Egress]
  egress:
    - to:
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: kube-system }
      ports:
        - { protocol: UDP, port: 53 }
        - { protocol: TCP, port: 53 }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: lobbypass }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: { lobbypass/monitoring: 'true' }
      ports: [{ port: 9464 }]
  egress:
    - to:
        - podSelector:
            matchLabels: { app.kubernetes.io/component: nats }
      ports: [{ port: 4222 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: gateway
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: gateway }
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: { lobbypass/ingress: 'true' }
      ports: [{ port: 8080 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: nats
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: nats }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: lobbypass }
      ports: [{ port: 4222 }]
---
# Each overlay says where its database is. Until then, this allows nothing.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: database
spec:
  podSelector:
    matchExpressions:
      - { key: app.kubernetes.io/component, operator: In, values: [settings, usermanager, printing, audit] }
  policyTypes: [Egress]
---
# The overlays copy DEVICES_NETWORKS into these two.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: routers
  labels: { lobbypass/reaches: devices }
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: usermanager }
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock: { cidr: 192.0.2.0/24 }
      ports: [{ port: 8728 }, { port: 8729 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: printers
  labels: { lobbypass/reaches: devices }
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: printing }
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock: { cidr: 192.0.2.0/24 }
      ports: [{ port: 9100, endPort: 9199 }]
