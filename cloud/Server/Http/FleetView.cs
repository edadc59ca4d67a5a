using Reefer.Cloud.Core.Fleet;

namespace Reefer.Cloud.Server.Http;

/// <summary>The fleet, or a customer's part of it, in counts.</summary>
/// <param name="Now">The server's clock.</param>
internal sealed record FleetView(DateTimeOffset Now, int Containers, IReadOnlyDictionary<Health, int> Health, int OpenAlerts);
