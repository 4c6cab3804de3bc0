# What sets each service apart; every-service.yaml adds the rest. The autoscalers own the number of replicas.
# docs/kubernetes.md has the measurements behind the resources.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: gateway }
  template:
    metadata:
      labels: { app.kubernetes.io/component: gateway }
    spec:
      containers:
        - name: lobbypass
          args: [start, gateway]
          env:
            - name: NATS_PASSWORD
              valueFrom: { secretKeyRef: { name: lobbypass, key: NATS_GATEWAY } }
            - name: CONFIG_PASSWORD
              valueFrom: { secretKeyRef: { name: lobbypass, key: CONFIG_PASSWORD } }
            # Until the ingress has stopped sending. The others just leave their NATS queue group.
            - name: SERVER_DRAIN
              value: 10s
          resources:
            requests: { cpu: 50m, memory: 192Mi }
            limits: { memory: 512Mi }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: settings
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: settings }
  template:
    metadata:
      labels: { app.kubernetes.io/component: settings }
    spec:
      containers:
        - name: lobbypass
          args: [start, settings]
          env:
            - name: NATS_PASSWORD
              valueFrom: { secretKeyRef: { name: lobbypass, key: NATS_SETTINGS } }
            - name: DATABASE_URL
              valueFrom: { secretKeyRef: { name: lobbypass, key: DATABASE_URL } }
          resources:
            requests: { cpu: 100m, memory: 192Mi }
            limits: { memory: 512Mi }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: usermanager
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: usermanager }
  template:
    metadata:
      labels: { app.kubernetes.io/component: usermanager }
    spec:
      containers:
        - name: lobbypass
          args: [start, usermanager]
          env:
            - name: NATS_PASSWORD
              valueFrom: { secretKeyRef: { name: lobbypass, key: NATS_USERMANAGER } }
            - name: DATABASE_URL
              valueFrom: { secretKeyRef: { name: lobbypass, key: DATABASE_URL } }
          resources:
            requests: { cpu: 200m, memory: 192Mi }
            limits: { memory: 512Mi }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: printing
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: printing }
  template:
    metadata:
      labels: { app.kubernetes.io/component: printing }
    spec:
      containers:
        - name: lobbypass
          args: [start, printing]
          env:
            - name: NATS_PASSWORD
              valueFrom: { secretKeyRef: { name: lobbypass, key: NATS_PRINTING } }
            - name: DATABASE_URL
              valueFrom: { secretKeyRef: { name: lobbypass, key: DATABASE_URL } }
          resources:
            requests: { cpu: 150m, memory: 192Mi }
            # For the PDF of a large batch.
            limits: { memory: 1024Mi }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: audit
spec:
  selector:
    matchLabels: { app.kubernetes.io/component: audit }
  template:
    metadata:
      labels: { app.kubernetes.io/component: audit }
    spec:
      containers:
        - name: lobbypass
          args: [start, audit]
          env:
            - name: NATS_PASSWORD
              valueFrom: { secretKeyRef: { name: lobbypass, key: NATS_AUDIT } }
            - name: DATABASE_URL
              valueFrom: { secretKeyRef: { name: lobbypass, key: DATABASE_URL } }
          resources:
            requests: { cpu: 100m, memory: 192Mi }
            limits: { memory: 512Mi }
