using Azure.Core;
using Azure.Identity;

namespace Reefer.Cloud.Storage.Accounts;

/// <summary>The one way in which the shore signs in without a secret. There is no chain that tries others.</summary>
internal static class ManagedIdentity
{
    /// <summary>
    /// The user-assigned identity that AZURE_CLIENT_ID names, or else the host's own. It is first asked at the first request.
    /// </summary>
    public static TokenCredential Create() => new ManagedIdentityCredential(
        Environment.GetEnvironmentVariable("AZURE_CLIENT_ID") is { Length: > 0 } id
            ? ManagedIdentityId.FromUserAssignedClientId(id)
            : ManagedIdentityId.SystemAssigned);
}
