import { grant, identity } from 'roles.bicep'

param name string
param location string
param throughputUnits int
param unitAuthority string
param accountName string
param inbox string
param routing identity
param workers identity

// The broker fills in the name under which a client signed in. These rights are what makes the number in a topic true.
var own = 'reefer/v1/\${client.authenticationName}'
var fromUnits = ['telemetry', 'telemetry/json', 'events', 'status', 'reported']
var toUnits = ['ack', 'desired']
var asRouting = { type: 'UserAssigned', userAssignedIdentity: routing.id }

resource account 'Microsoft.Storage/storageAccounts@2024-01-01' existing = {
  name: accountName
}

// Only a custom topic can deliver to a Storage Queue.
resource topic 'Microsoft.EventGrid/topics@2025-02-15' = {
  name: '${name}-routed'
  location: location
  identity: { type: 'UserAssigned', userAssignedIdentities: { '${routing.id}': {} } }
  properties: {
    inputSchema: 'CloudEventSchemaV1_0'
    disableLocalAuth: true
    minimumTlsVersionAllowed: '1.2'
  }
}

resource routingFillsTopic 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  name: guid(topic.id, routing.id)
  scope: topic
  properties: grant('EventGrid Data Sender', routing.principalId)
}

// What is not delivered within a day is not acknowledged either, so its unit sends it again.
resource toInbox 'Microsoft.EventGrid/topics/eventSubscriptions@2025-02-15' = {
  parent: topic
  name: 'inbox'
  properties: {
    eventDeliverySchema: 'CloudEventSchemaV1_0'
    filter: {
      advancedFilters: [{ operatorType: 'StringEndsWith', key: 'mqtttopic', values: map(fromUnits, leaf => '/${leaf}') }]
    }
    retryPolicy: { maxDeliveryAttempts: 30, eventTimeToLiveInMinutes: 1440 }
    deliveryWithResourceIdentity: {
      identity: asRouting
      destination: {
        endpointType: 'StorageQueue'
        properties: { resourceId: account.id, queueName: inbox, queueMessageTimeToLiveInSeconds: -1 }
      }
    }
  }
}

resource namespace 'Microsoft.EventGrid/namespaces@2025-02-15' = {
  name: name
  location: location
  sku: { name: 'Standard', capacity: throughputUnits }
  identity: { type: 'UserAssigned', userAssignedIdentities: { '${routing.id}': {} } }
  properties: {
    minimumTlsVersionAllowed: '1.2'
    publicNetworkAccess: 'Enabled'
    topicSpacesConfiguration: {
      state: 'Enabled'
      maximumSessionExpiryInHours: 8
      maximumClientSessionsPerAuthenticationName: 100
      routeTopicResourceId: topic.id
      routingIdentityInfo: asRouting
      // A unit that sends a CloudEvent of its own chooses its subject. The functions believe these two in its place.
      routingEnrichments: {
        dynamic: [
          { key: 'mqtttopic', value: '\${mqtt.message.topicName}' }
          { key: 'clientname', value: '\${client.authenticationName}' }
        ]
      }
    }
  }
  dependsOn: [routingFillsTopic]

  resource authority 'caCertificates' = {
    name: 'units'
    properties: { encodedCertificate: unitAuthority }
  }

  resource unitsSend 'topicSpaces' = {
    name: 'units-send'
    properties: { topicTemplates: map(fromUnits, leaf => '${own}/${leaf}') }
  }

  resource unitsReceive 'topicSpaces' = {
    name: 'units-receive'
    properties: { topicTemplates: map(toUnits, leaf => '${own}/${leaf}') }
  }

  resource shoreSends 'topicSpaces' = {
    name: 'shore-sends'
    properties: { topicTemplates: map(toUnits, leaf => 'reefer/v1/+/${leaf}') }
  }

  resource unitsPublish 'permissionBindings' = {
    name: 'units-publish'
    properties: { clientGroupName: '$all', topicSpaceName: unitsSend.name, permission: 'Publisher' }
  }

  resource unitsSubscribe 'permissionBindings' = {
    name: 'units-subscribe'
    properties: { clientGroupName: '$all', topicSpaceName: unitsReceive.name, permission: 'Subscriber' }
  }
}

resource workersAnswer 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  name: guid(namespace.id, 'shore-sends', workers.id)
  scope: namespace::shoreSends
  properties: grant('EventGrid TopicSpaces Publisher', workers.principalId)
}

output namespaceName string = namespace.name
output host string = namespace.properties.topicSpacesConfiguration.hostname
