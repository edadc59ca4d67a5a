using System.CommandLine;
using Reefer.Cloud.Core.Access;

namespace Reefer.Cli.Access;

/// <summary><c>--role</c> and <c>--customer</c>.</summary>
internal sealed class GrantOptions
{
    private readonly Option<string> _role = new("--role")
    {
        Description = "A viewer reads; a technician may also ask for a self-test, an operator change set points and trips, and an admin "
            + "manage access. A customer reads only their own trips.",
        HelpName = "viewer|technician|operator|admin|customer",
    };

    private readonly Option<string> _customer = new("--customer")
    {
        Description = "For the role customer: the name that stands on their trips.",
        HelpName = "NAME",
    };

    public GrantOptions(Command command)
    {
        command.Add(_role);
        command.Add(_customer);
    }

    /// <summary>What was given. A customer's name implies the role, even an empty one: it must not end in a viewer.</summary>
    public (Role? Role, string? Customer) Given(ParseResult parsed) => (parsed.GetValue(_role), parsed.GetValue(_customer)) switch
    {
        ({ } role, var customer) => (RoleNames.Parse(role), customer),
        (null, var customer) => (customer is null ? null : Role.Customer, customer),
    };

    /// <summary>A viewer, unless told otherwise.</summary>
    public Grant From(ParseResult parsed)
    {
        var (role, customer) = Given(parsed);
        return Grant.Of(role ?? Role.Viewer, customer);
    }
}
