using Reefer.Cloud.Core.Access;

namespace Reefer.Cloud.Server.Http;

/// <summary>Says who may use a route. Without it, a viewer may read and only an admin may change; a customer may do neither.</summary>
internal sealed record LeastRole(Role Role)
{
    public static Role Of(IEnumerable<object> metadata, bool onlyReads) =>
        metadata.OfType<LeastRole>().LastOrDefault()?.Role ?? (onlyReads ? Role.Viewer : Role.Admin);
}
