metadata description = 'Lets containers sign in, each with a certificate from the units\' authority whose common name is its number.'

param namespaceName string

@description('ISO 6346 numbers, in capitals. A deployment holds 800 resources, so a fleet takes several.')
@maxLength(800)
param containers string[]

@description('False shuts them out.')
param enabled bool = true

resource namespace 'Microsoft.EventGrid/namespaces@2025-02-15' existing = {
  name: namespaceName
}

@batchSize(10)
resource units 'Microsoft.EventGrid/namespaces/clients@2025-02-15' = [
  for container in containers: {
    parent: namespace
    name: container
    properties: {
      authenticationName: container
      clientCertificateAuthentication: { validationScheme: 'SubjectMatchesAuthenticationName' }
      state: enabled ? 'Enabled' : 'Disabled'
    }
  }
]
