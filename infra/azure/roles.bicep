@export()
@description('The id of a built-in role, by its name.')
func role(name string) string =>
  subscriptionResourceId(
    'Microsoft.Authorization/roleDefinitions',
    {
      AcrPull: '7f951dda-4ed3-4680-a7ca-43fe172d538d'
      'EventGrid Data Sender': 'd5a91429-5739-47e2-a06b-3470a27159e7'
      'EventGrid TopicSpaces Publisher': 'a12b0b94-b317-4dcd-84a8-502ce99884c6'
      'Key Vault Secrets User': '4633458b-17de-408a-b874-0445c86b69e6'
      'Monitoring Metrics Publisher': '3913510d-42f4-4e42-8a64-420c390055eb'
      'Storage Blob Data Owner': 'b7e6dc6d-f1e8-4753-8033-0f276bb0955b'
      'Storage Queue Data Contributor': '974c5e8b-45b9-4653-ba55-5f855dd0fb88'
      'Storage Queue Data Message Sender': 'c6a89b2d-59bc-44d0-9896-0f6e12d7b80a'
      'Storage Table Data Contributor': '0a9a7e1f-b9d0-4cc4-a60d-0319b160aaa3'
    }[name]
  )

@export()
@description('The properties of an assignment of that role to a managed identity.')
func grant(name string, principalId string) resourceInput<'Microsoft.Authorization/roleAssignments@2022-04-01'>.properties => {
  roleDefinitionId: role(name)
  principalId: principalId
  principalType: 'ServicePrincipal'
}

@export()
type identity = {
  id: string
  clientId: string
  principalId: string
}
