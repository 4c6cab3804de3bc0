# What the five Deployments of services.yaml have in common.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
spec:
  minReadySeconds: 5
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  template:
    metadata:
      labels:
        app.kubernetes.io/name: lobbypass
    spec:
      automountServiceAccountToken: false
      # They would put variables such as NATS_PORT into the environment, from which settings are read.
      enableServiceLinks: false
      # server.drain, plus the 25 s after which a process gives up by itself.
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: lobbypass }
          matchLabelKeys: [pod-template-hash]
        - topologyKey: topology.kubernetes.io/zone
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: lobbypass }
          matchLabelKeys: [pod-template-hash]
      containers:
        - name: lobbypass
          image: lobbypass
          ports:
            - { name: http, containerPort: 8080 }
            - { name: metrics, containerPort: 9464 }
          envFrom:
            - configMapRef: { name: lobbypass }
          env:
            - name: SECRET_KEY
              valueFrom: { secretKeyRef: { name: lobbypass, key: SECRET_KEY } }
            - name: DATABASE_TLS_CA
              valueFrom: { secretKeyRef: { name: lobbypass-mysql, key: ca.pem, optional: true } }
            - name: NATS_USER
              valueFrom: { fieldRef: { fieldPath: "metadata.labels['app.kubernetes.io/component']" } }
          # A process is live while it waits for NATS, the database or a migration, so none of these restarts it.
          startupProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /health/ready, port: http }
            periodSeconds: 2
            timeoutSeconds: 3
            failureThreshold: 2
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
