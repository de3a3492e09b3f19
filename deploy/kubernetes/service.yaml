apiVersion: v1
kind: Service
metadata:
  name: fangrid
spec:
  selector: {app: fangrid}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: fangrid
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: fangrid}
