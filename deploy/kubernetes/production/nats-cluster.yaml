apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: nats
spec:
  replicas: 3
  template:
    spec:
      affinity:
        podAntiAffinity:
          # Two of the three on one machine would lose the quorum with it.
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels: { app.kubernetes.io/component: nats }
      topologySpreadConstraints:
        - topologyKey: topology.kubernetes.io/zone
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/component: nats }
      containers:
        - name: nats
          ports:
            - { name: cluster, containerPort: 6222 }
          env:
            - name: POD_NAME
              valueFrom: { fieldRef: { fieldPath: metadata.name } }
            - name: NATS_ROUTE
              valueFrom: { secretKeyRef: { name: lobbypass, key: NATS_ROUTE } }
            # NATS cannot put a variable inside a URL, and Kubernetes can.
            - { name: ROUTE_0, value: 'nats://route:$(NATS_ROUTE)@nats-0.nats:6222' }
            - { name: ROUTE_1, value: 'nats://route:$(NATS_ROUTE)@nats-1.nats:6222' }
            - { name: ROUTE_2, value: 'nats://route:$(NATS_ROUTE)@nats-2.nats:6222' }
