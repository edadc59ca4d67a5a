namespace Reefer.Cloud.Core.Access;

/// <summary>Someone who has shown a token or a session that holds.</summary>
/// <param name="Id">Such as <c>token:1f0c44d2a9b3</c> or <c>user:alice</c>.</param>
/// <param name="Name">What people know it by, where that says more than the id.</param>
internal sealed record Caller(string Id, string? Name, Grant Grant)
{
    private const string TokenPrefix = "token:", UserPrefix = "user:";

    /// <summary>Null for a token.</summary>
    public string? UserName => Id.StartsWith(UserPrefix, StringComparison.Ordinal) ? Id[UserPrefix.Length..] : null;

    /// <summary>The name under which alerts and jobs record what they do.</summary>
    public string Signature => Name ?? UserName ?? Id;

    public static string IdOfToken(string id) => TokenPrefix + id;

    public static string IdOfUser(string name) => UserPrefix + name;
}
