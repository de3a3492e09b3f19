# Make the secret first, and name your own build of deploy/Dockerfile as the image:
#   kubectl create secret generic fangrid --from-literal=database="Host=..." --from-file=keys --from-file=cluster.pem
apiVersion: apps/v1
kind: Deployment
metadata:
  name: fangrid
spec:
  replicas: 3
  # Silos of two versions must not run together.
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: fangrid}
  template:
    metadata:
      labels: {app: fangrid}
    spec:
      terminationGracePeriodSeconds: 45
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: {runAsNonRoot: true}
      containers:
        - name: silo
          image: fangrid:1.1.0
          args:
            - serve
            - --urls=http://0.0.0.0:5801
            - --advertise=$(POD_IP)
            - --keys=/secrets/keys
            - --cluster-certificate=/secrets/cluster.pem
            - --threads=4
          env:
            - name: POD_IP
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
            - name: FANGRID_DATABASE
              valueFrom: {secretKeyRef: {name: fangrid, key: database}}
          ports:
            - {name: http, containerPort: 5801}
            - {name: silo, containerPort: 11111}
            - {name: gateway, containerPort: 30000}
          resources:
            requests: {cpu: "4", memory: 2Gi}
            limits: {memory: 4Gi}
          startupProbe:
            httpGet: {path: /livez, port: http}
            periodSeconds: 2
            failureThreshold: 90
          readinessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
          # Not /healthz: a restart does not cure a database that is away.
          livenessProbe:
            httpGet: {path: /livez, port: http}
            timeoutSeconds: 10
          securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true}
          volumeMounts:
            - {name: secrets, mountPath: /secrets, readOnly: true}
            - {name: uploads, mountPath: /tmp}
      volumes:
        - {name: secrets, secret: {secretName: fangrid}}
        - {name: uploads, emptyDir: {}}
