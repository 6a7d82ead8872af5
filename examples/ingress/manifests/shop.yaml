# The shop's front door
apiVersion: v1
kind: Service
metadata:
  name: shop
spec:
  ports:
    - name: web
      port: 8080
---
apiVersion: extensions/v1beta1
kind: Ingress
metadata:
  name: shop
spec:
  # Whatever no rule takes
  backend:
    serviceName: shop # shows the 404 page
    servicePort: 8080 # not 80: it runs as nobody
  rules:
    - host: shop.example.com
      http:
        paths:
          - path: /
            backend:
              serviceName: shop # the catalogue
              servicePort: 8080 # as in the Service
          - path: /pay
            backend:
              # Owned by the payments team
              serviceName: pay
              servicePort: https
---
# In the same old group, but no Ingress
apiVersion: extensions/v1beta1
kind: Deployment
metadata:
  name: shop
spec:
  replicas: 2
