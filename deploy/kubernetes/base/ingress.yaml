apiVersion: v1
kind: Service
metadata:
  name: gateway
spec:
  selector: { app.kubernetes.io/component: gateway }
  ports:
    - { name: http, port: 80, targetPort: http }
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: lobbypass
  annotations:
    # The event stream must not be buffered, and a large PDF may take 180 s to begin.
    nginx.ingress.kubernetes.io/proxy-buffering: 'off'
    nginx.ingress.kubernetes.io/proxy-read-timeout: '200'
    nginx.ingress.kubernetes.io/proxy-body-size: 2m
    # /api/print acts on a GET, which nginx would otherwise repeat on another replica.
    nginx.ingress.kubernetes.io/proxy-next-upstream: 'off'
spec:
  tls:
    - hosts: [wifi.example.com]
      secretName: lobbypass-tls
  rules:
    - host: wifi.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: { name: gateway, port: { name: http } }
