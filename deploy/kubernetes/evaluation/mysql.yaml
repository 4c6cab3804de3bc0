apiVersion: v1
kind: Service
metadata:
  name: mysql
spec:
  clusterIP: None
  selector: { app.kubernetes.io/component: mysql }
  ports:
    - { name: mysql, port: 3306 }
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: mysql
spec:
  serviceName: mysql
  replicas: 1
  selector:
    matchLabels: { app.kubernetes.io/component: mysql }
  template:
    metadata:
      labels: { app.kubernetes.io/component: mysql }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: mysql
          image: mysql:8.4
          # A folder of its own, since MySQL will not initialise one that holds lost+found.
          args: [--datadir=/var/lib/mysql/data, --max-connections=300]
          ports:
            - { name: mysql, containerPort: 3306 }
          env:
            - { name: MYSQL_DATABASE, value: lobbypass }
            - { name: MYSQL_USER, value: lobbypass }
            - { name: MYSQL_RANDOM_ROOT_PASSWORD, value: 'yes' }
            - { name: MYSQL_ROOT_HOST, value: localhost }
            - name: MYSQL_PASSWORD
              valueFrom: { secretKeyRef: { name: lobbypass, key: MYSQL_PASSWORD } }
          startupProbe:
            exec: { command: [mysqladmin, ping, --host=127.0.0.1] }
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 60
          livenessProbe:
            exec: { command: [mysqladmin, ping, --host=127.0.0.1] }
            periodSeconds: 30
            timeoutSeconds: 5
          readinessProbe:
            exec: { command: [mysqladmin, ping, --host=127.0.0.1] }
            periodSeconds: 10
            timeoutSeconds: 5
          resources:
            requests: { cpu: 250m, memory: 512Mi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /var/lib/mysql }
            - { name: scratch, mountPath: /tmp, subPath: tmp }
            - { name: scratch, mountPath: /var/run/mysqld, subPath: run }
            - { name: scratch, mountPath: /var/lib/mysql-files, subPath: files }
      volumes:
        - name: scratch
          emptyDir: {}
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 10Gi }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: mysql
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: mysql }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchExpressions:
              - { key: app.kubernetes.io/component, operator: In, values: [settings, usermanager, printing, audit] }
      ports: [{ port: 3306 }]
