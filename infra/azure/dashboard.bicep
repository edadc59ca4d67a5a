import { grant, identity } from 'roles.bicep'

param name string
param location string
param logsId string
param server identity
param registryName string
param image string
param tables string
param options string[]
param oidcUrl string

var port = 8080

// The range that Container Apps keeps for itself. The ingress, which ends TLS, forwards from there.
var ingressRange = '100.100.0.0/16'

resource registry 'Microsoft.ContainerRegistry/registries@2023-07-01' existing = {
  name: registryName
}

resource pulls 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  name: guid(registry.id, server.id)
  scope: registry
  properties: grant('AcrPull', server.principalId)
}

// By way of Azure Monitor, since the direct way to the workspace needs its key.
resource environment 'Microsoft.App/managedEnvironments@2025-01-01' = {
  name: '${name}-apps'
  location: location
  properties: {
    appLogsConfiguration: { destination: 'azure-monitor' }
    workloadProfiles: [{ name: 'Consumption', workloadProfileType: 'Consumption' }]
  }
}

resource logs 'Microsoft.Insights/diagnosticSettings@2021-05-01-preview' = {
  name: 'logs'
  scope: environment
  properties: { workspaceId: logsId, logs: [{ categoryGroup: 'allLogs', enabled: true }] }
}

resource app 'Microsoft.App/containerApps@2025-01-01' = {
  name: '${name}-dashboard'
  location: location
  identity: { type: 'UserAssigned', userAssignedIdentities: { '${server.id}': {} } }
  properties: {
    environmentId: environment.id
    workloadProfileName: 'Consumption'
    configuration: {
      ingress: { external: true, targetPort: port, allowInsecure: false }
      registries: [{ server: registry.properties.loginServer, identity: server.id }]
      secrets: oidcUrl == '' ? [] : [{ name: 'oidc', keyVaultUrl: oidcUrl, identity: server.id }]
    }
    template: {
      // One, since the limits on rates and failed sign-ins are counted in its memory.
      scale: { minReplicas: 1, maxReplicas: 1 }
      containers: [
        {
          name: 'reefer'
          image: '${registry.properties.loginServer}/${image}'
          args: ['serve', '--functions', '--listen', '0.0.0.0', '--port', '${port}', '--proxy', ingressRange, ...options]
          env: [
            { name: 'REEFER_STORE', value: tables }
            { name: 'AZURE_CLIENT_ID', value: server.clientId }
            ...(oidcUrl == '' ? [] : [{ name: 'REEFER_OIDC_SECRET', secretRef: 'oidc' }])
          ]
          resources: { cpu: 1, memory: '2Gi' }
          probes: [
            { type: 'Liveness', httpGet: { path: '/livez', port: port } }
            { type: 'Readiness', timeoutSeconds: 10, httpGet: { path: '/healthz', port: port } }
          ]
        }
      ]
    }
  }
  dependsOn: [pulls]
}

output url string = 'https://${app.properties.configuration.ingress.fqdn}'
