using Reefer.Cloud.Core.Audit;

namespace Reefer.Cloud.Core.Access;

/// <summary>All who may come in. Every check reads the store, so what another process has added or revoked counts at once.</summary>
internal sealed class Credentials
{
    /// <param name="wallClock">The real time, even where the fleet runs on an accelerated one.</param>
    public Credentials(IStore store, TimeProvider wallClock)
    {
        Devices = new Devices(store, wallClock);
        Tokens = new Tokens(store.Records, wallClock);
        Users = new Users(store.Records, wallClock);
        Sessions = new Sessions(store.Records, Tokens, Users, wallClock);
        Audit = new AuditTrail(store.Records, wallClock);
    }

    public Devices Devices { get; }

    public Tokens Tokens { get; }

    public Users Users { get; }

    public Sessions Sessions { get; }

    public AuditTrail Audit { get; }
}
