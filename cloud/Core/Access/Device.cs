namespace Reefer.Cloud.Core.Access;

/// <summary>What is stored of a unit's right to sign in.</summary>
/// <param name="Hash">Of its password; null while it is revoked.</param>
/// <param name="Issued">When it last got a password; null if it has only ever had a certificate.</param>
/// <param name="Revoked">When it was last revoked. This stays after a new password, to keep the old certificates out.</param>
internal sealed record Device(string? Hash, DateTimeOffset? Issued, DateTimeOffset? Revoked)
{
    public ListedDevice Listed(string container) => new(container, Issued, Hash is null ? Revoked : null);
}

internal sealed record ListedDevice(string Container, DateTimeOffset? Issued, DateTimeOffset? Revoked);

/// <summary>What a unit has shown, kept with its connection so that it can be checked again.</summary>
/// <param name="CertifiedFrom">Where the validity of its certificate begins. The handshake has checked the rest.</param>
internal sealed record DeviceProof(string? PasswordHash, DateTimeOffset? CertifiedFrom)
{
    public static DeviceProof OfPassword(string? password) => new(Secrets.Hash(password ?? ""), null);

    public static DeviceProof OfCertificate(DateTimeOffset validFrom) => new(null, validFrom);

    /// <param name="device">Null for a container that was never enrolled, which a certificate does not need.</param>
    public bool HoldsFor(Device? device) => (this, device) switch
    {
        ({ PasswordHash: { } shown }, { Hash: { } hash }) => Secrets.AreEqual(shown, hash),
        ({ CertifiedFrom: not null }, null) => true,
        ({ CertifiedFrom: { } from }, { Hash: not null }) => !(from <= device.Revoked),
        _ => false,
    };
}
