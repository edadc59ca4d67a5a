import { grant, identity } from 'roles.bicep'

param name string
param location string
param mostWorkers int
param logsId string
param workers identity
param queues string
param settings object

// The host must own the blobs that hold its code and its timers' locks, so they are kept apart from the fleet's data.
resource hostAccount 'Microsoft.Storage/storageAccounts@2024-01-01' = {
  name: '${name}host'
  location: location
  kind: 'StorageV2'
  sku: { name: 'Standard_LRS' }
  properties: {
    allowSharedKeyAccess: false
    allowBlobPublicAccess: false
    minimumTlsVersion: 'TLS1_2'
    supportsHttpsTrafficOnly: true
  }

  resource blobs 'blobServices' = {
    name: 'default'

    resource code 'containers' = {
      name: 'code'
    }
  }
}

resource ownsBlobs 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  name: guid(hostAccount.id, workers.id)
  scope: hostAccount
  properties: grant('Storage Blob Data Owner', workers.principalId)
}

resource insights 'Microsoft.Insights/components@2020-02-02' = {
  name: '${name}-functions'
  location: location
  kind: 'web'
  properties: { Application_Type: 'web', WorkspaceResourceId: logsId, DisableLocalAuth: true }
}

resource writesLogs 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  name: guid(insights.id, workers.id)
  scope: insights
  properties: grant('Monitoring Metrics Publisher', workers.principalId)
}

resource plan 'Microsoft.Web/serverfarms@2024-04-01' = {
  name: '${name}-functions'
  location: location
  kind: 'functionapp'
  sku: { name: 'FC1', tier: 'FlexConsumption' }
  properties: { reserved: true }
}

resource app 'Microsoft.Web/sites@2024-04-01' = {
  name: '${name}-functions'
  location: location
  kind: 'functionapp,linux'
  identity: { type: 'UserAssigned', userAssignedIdentities: { '${workers.id}': {} } }
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    keyVaultReferenceIdentity: workers.id
    siteConfig: { minTlsVersion: '1.2' }
    functionAppConfig: {
      runtime: { name: 'dotnet-isolated', version: '10.0' }
      scaleAndConcurrency: { instanceMemoryMB: 2048, maximumInstanceCount: mostWorkers }
      deployment: {
        storage: {
          type: 'blobContainer'
          value: '${hostAccount.properties.primaryEndpoints.blob}${hostAccount::blobs::code.name}'
          authentication: { type: 'UserAssignedIdentity', userAssignedIdentityResourceId: workers.id }
        }
      }
    }
  }
  dependsOn: [ownsBlobs]

  resource appSettings 'config' = {
    name: 'appsettings'
    properties: {
      ...settings
      AZURE_CLIENT_ID: workers.clientId
      AzureWebJobsStorage__accountName: hostAccount.name
      AzureWebJobsStorage__credential: 'managedidentity'
      AzureWebJobsStorage__clientId: workers.clientId
      ReeferQueues__queueServiceUri: queues
      ReeferQueues__credential: 'managedidentity'
      ReeferQueues__clientId: workers.clientId
      APPLICATIONINSIGHTS_CONNECTION_STRING: insights.properties.ConnectionString
      APPLICATIONINSIGHTS_AUTHENTICATION_STRING: 'ClientId=${workers.clientId};Authorization=AAD'
    }
  }
}

output appName string = app.name
