using Reefer.Telemetry;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Core.Access;

/// <summary>What a token or a user has been given.</summary>
/// <param name="Customer">The name on the trips that a customer sees; null for every other role.</param>
internal sealed record Grant(Role Role, string? Customer = null)
{
    /// <exception cref="BadInputException">The role and the customer do not go together.</exception>
    public static Grant Of(Role role, string? customer) => (role, Label.Of("A customer's name", customer, Trip.LongestText)) switch
    {
        (Role.Customer, null) => throw new BadInputException("The role customer needs a customer: the name that stands on their trips."),
        (not Role.Customer, not null) => throw new BadInputException(
            $"The role {RoleNames.Of(role)} sees every customer's containers. Give the role customer, or leave out the customer."),
        var (_, name) => new(role, name),
    };
}
