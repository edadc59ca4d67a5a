metadata description = 'The shore of Reefer Twin in one resource group. docs/azure.md is its guide.'

@description('Begins the name of each resource: lower-case letters and digits.')
@minLength(3)
@maxLength(10)
param name string = 'reefer'

param location string = resourceGroup().location

@description('The certificate, in PEM, of the authority that signs the units\' certificates. It is public.')
param unitAuthority string

@description('Of the broker. Each allows 10,000 sessions.')
@minValue(1)
@maxValue(40)
param throughputUnits int = 1

@description('The most function instances. Each has a session at the broker, which allows one name a hundred.')
@minValue(40)
@maxValue(100)
param mostWorkers int = 40

@description('A container registry in this resource group.')
param registryName string

@description('The image of infra/Dockerfile in that registry, as repository:tag.')
param image string

@description('Further settings of the functions, such as REEFER_WEATHER_URL. None may be a secret.')
param functionSettings object = {}

@description('Further options of `reefer serve`, such as --oidc-authority and its value.')
param serveOptions string[] = []

@description('A key vault in this resource group, with role-based access, if either entry below is named.')
param vaultName string = ''

@description('The entry of that vault with the weather service\'s key.')
param weatherKeyEntry string = ''

@description('The entry of that vault with the OpenID Connect client\'s secret.')
param oidcEntry string = ''

var unique = '${name}${take(uniqueString(resourceGroup().id), 8)}'
var parts = ['routing', 'functions', 'dashboard']

resource identities 'Microsoft.ManagedIdentity/userAssignedIdentities@2023-01-31' = [
  for part in parts: {
    name: '${name}-${part}'
    location: location
  }
]

var routing = { id: identities[0].id, clientId: identities[0].properties.clientId, principalId: identities[0].properties.principalId }
var workers = { id: identities[1].id, clientId: identities[1].properties.clientId, principalId: identities[1].properties.principalId }
var server = { id: identities[2].id, clientId: identities[2].properties.clientId, principalId: identities[2].properties.principalId }

resource logs 'Microsoft.OperationalInsights/workspaces@2023-09-01' = {
  name: '${name}-logs'
  location: location
  properties: {
    sku: { name: 'PerGB2018' }
    retentionInDays: 30
    features: { disableLocalAuth: true }
  }
}

module store 'store.bicep' = {
  params: { name: '${unique}data', location: location, routing: routing, workers: workers, server: server }
}

module broker 'broker.bicep' = {
  params: {
    name: unique
    location: location
    throughputUnits: throughputUnits
    unitAuthority: unitAuthority
    accountName: store.outputs.accountName
    inbox: store.outputs.inbox
    routing: routing
    workers: workers
  }
}

module weatherKey 'vault-entry.bicep' = if (weatherKeyEntry != '') {
  params: { vaultName: vaultName, entry: weatherKeyEntry, reader: workers }
}

module oidc 'vault-entry.bicep' = if (oidcEntry != '') {
  params: { vaultName: vaultName, entry: oidcEntry, reader: server }
}

module functions 'functions.bicep' = {
  params: {
    name: unique
    location: location
    mostWorkers: mostWorkers
    logsId: logs.id
    workers: workers
    queues: store.outputs.queues
    settings: {
      ...functionSettings
      ...(weatherKeyEntry == '' ? {} : { REEFER_WEATHER_KEY: '@Microsoft.KeyVault(SecretUri=${weatherKey!.outputs.url})' })
      REEFER_STORE: store.outputs.tables
      REEFER_BROKER: 'mqtts://${broker.outputs.host}'
    }
  }
}

module dashboard 'dashboard.bicep' = {
  params: {
    name: name
    location: location
    logsId: logs.id
    server: server
    registryName: registryName
    image: image
    tables: store.outputs.tables
    options: serveOptions
    oidcUrl: oidc.?outputs.url ?? ''
  }
}

output dashboardUrl string = dashboard.outputs.url
output brokerHost string = broker.outputs.host
output namespaceName string = broker.outputs.namespaceName
output functionApp string = functions.outputs.appName
output storeUrl string = store.outputs.tables
