import { grant, identity } from 'roles.bicep'

param name string
param location string
param routing identity
param workers identity
param server identity

var tableNames = ['reeferBoxes', 'reeferIndexes', 'reeferRecords']
var queueNames = ['reefer-inbox', 'reefer-work', 'reefer-inbox-poison', 'reefer-work-poison']

resource account 'Microsoft.Storage/storageAccounts@2024-01-01' = {
  name: name
  location: location
  kind: 'StorageV2'
  sku: { name: 'Standard_ZRS' }
  properties: {
    allowSharedKeyAccess: false
    allowBlobPublicAccess: false
    defaultToOAuthAuthentication: true
    minimumTlsVersion: 'TLS1_2'
    supportsHttpsTrafficOnly: true
  }

  resource tableService 'tableServices' = {
    name: 'default'
  }

  resource queueService 'queueServices' = {
    name: 'default'
  }
}

resource tables 'Microsoft.Storage/storageAccounts/tableServices/tables@2024-01-01' = [
  for table in tableNames: {
    parent: account::tableService
    name: table
  }
]

resource queues 'Microsoft.Storage/storageAccounts/queueServices/queues@2024-01-01' = [
  for queue in queueNames: {
    parent: account::queueService
    name: queue
  }
]

resource workersUseTables 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for (table, index) in tableNames: {
    name: guid(account.id, table, workers.id)
    scope: tables[index]
    properties: grant('Storage Table Data Contributor', workers.principalId)
  }
]

resource serverUsesTables 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for (table, index) in tableNames: {
    name: guid(account.id, table, server.id)
    scope: tables[index]
    properties: grant('Storage Table Data Contributor', server.principalId)
  }
]

// The host renews a message that takes long, which the narrower role of a processor does not allow.
resource workersUseQueues 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for (queue, index) in queueNames: {
    name: guid(account.id, queue, workers.id)
    scope: queues[index]
    properties: grant('Storage Queue Data Contributor', workers.principalId)
  }
]

resource routingFillsInbox 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  name: guid(account.id, queueNames[0], routing.id)
  scope: queues[0]
  properties: grant('Storage Queue Data Message Sender', routing.principalId)
}

resource serverAsksForWork 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  name: guid(account.id, queueNames[1], server.id)
  scope: queues[1]
  properties: grant('Storage Queue Data Message Sender', server.principalId)
}

// For `reefer poison`, which an operator runs in the dashboard's container.
resource serverReplaysToInbox 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  name: guid(account.id, queueNames[0], server.id)
  scope: queues[0]
  properties: grant('Storage Queue Data Message Sender', server.principalId)
}

resource serverReadsPoison 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for index in [2, 3]: {
    name: guid(account.id, queueNames[index], server.id)
    scope: queues[index]
    properties: grant('Storage Queue Data Contributor', server.principalId)
  }
]

output accountName string = account.name
output inbox string = queueNames[0]
output tables string = account.properties.primaryEndpoints.table
output queues string = account.properties.primaryEndpoints.queue
