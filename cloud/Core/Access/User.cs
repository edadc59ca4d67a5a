namespace Reefer.Cloud.Core.Access;

/// <summary>A person's account, as it is stored.</summary>
/// <param name="Password">Null for one whom the OpenID Connect provider signs in.</param>
/// <param name="Stamp">A secret that each session copies. Drawing a new one ends them all.</param>
internal sealed record User(string Name, Grant Grant, PasswordHash? Password, string Stamp, DateTimeOffset Added)
{
    /// <summary>What the provider calls them.</summary>
    public string? DisplayName { get; init; }

    public DateTimeOffset? Revoked { get; init; }

    public Caller AsCaller() => new(Caller.IdOfUser(Name), DisplayName, Grant);

    public ListedUser Listed() =>
        new(Name, DisplayName, Grant.Role, Grant.Customer, Password is null ? "oidc" : "password", Added, Revoked);
}

/// <summary>An account without its secrets.</summary>
/// <param name="SignIn"><c>password</c> or <c>oidc</c>.</param>
internal sealed record ListedUser(
    string Name, string? DisplayName, Role Role, string? Customer, string SignIn, DateTimeOffset Added, DateTimeOffset? Revoked);

/// <summary>What to change of an account. What is null stays.</summary>
/// <param name="Revoked">False lets a revoked user in again.</param>
internal sealed record UserChange(Role? Role = null, string? Customer = null, string? Password = null, bool? Revoked = null)
{
    /// <summary>For the audit trail.</summary>
    public UserChange WithoutSecret() => this with { Password = Password is null ? null : "(changed)" };
}

/// <param name="Password">One that has just been drawn, which exists only here; null if the user chose it.</param>
internal sealed record IssuedUser(string Name, Role Role, string? Customer, string? Password)
{
    public static IssuedUser Of(User user, string? drawn) => new(user.Name, user.Grant.Role, user.Grant.Customer, drawn);
}
