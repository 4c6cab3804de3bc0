apiVersion: v1
kind: Namespace
metadata:
  name: lobbypass
  labels:
    pod-security.kubernetes.io/enforce: restricted
