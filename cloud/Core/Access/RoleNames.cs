using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Access;

internal static class RoleNames
{
    public static string Of(Role role) => role.ToString().ToLowerInvariant();

    /// <summary>Null if no role has this name.</summary>
    public static Role? Find(string? name) => Enum.GetValues<Role>()
        .Where(role => Of(role).Equals(name, StringComparison.OrdinalIgnoreCase))
        .Select(role => (Role?)role)
        .FirstOrDefault();

    /// <exception cref="BadInputException">No role has this name.</exception>
    public static Role Parse(string? name) =>
        Find(name) ?? throw new BadInputException($"{Quoted.Text(name)} is not a role. Give viewer, technician, operator or admin, "
            + "or customer with the customer's name.");
}
