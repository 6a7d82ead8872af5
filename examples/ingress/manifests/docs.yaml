apiVersion: networking.k8s.io/v1beta1 # since the 1.18 cluster
kind: Ingress
metadata:
  name: docs
spec:
  rules:
    - http:
        paths:
          - path: /docs
            pathType: Prefix # so that /docs/v2 works
            backend:
              serviceName: docs
              servicePort: 80
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: docs
data:
  backend: static # no Ingress backend
