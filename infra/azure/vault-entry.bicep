import { grant, identity } from 'roles.bicep'

param vaultName string
param entry string
param reader identity

resource vault 'Microsoft.KeyVault/vaults@2024-11-01' existing = {
  name: vaultName

  resource kept 'secrets' existing = {
    name: entry
  }
}

resource reads 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  name: guid(vault.id, entry, reader.id)
  scope: vault::kept
  properties: grant('Key Vault Secrets User', reader.principalId)
}

output url string = '${vault.properties.vaultUri}secrets/${entry}'
