using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Audit;
using Reefer.Telemetry;

namespace Reefer.Cli.Access;

/// <summary>
/// <c>reefer user</c>: manages people's accounts. No option takes a password, which others could read in the process list.
/// </summary>
internal static class UserCommand
{
    public static Command Create() => new("user", "Manage who may sign in to the dashboard.") { Add(), List(), Alter(), Revoke() };

    private static StoreCommand Add()
    {
        var (name, file) = (Name(), PasswordFile());
        var command = new StoreCommand("add", "Add a local account, by default a viewer's, and print its password.") { name, file };
        var grants = new GrantOptions(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            var (user, grant, chosen) = (parsed.GetRequiredValue(name), grants.From(parsed), Chosen(parsed.GetValue(file)));
            var drawn = chosen is null ? Secrets.New() : null;
            var added = await command.ChangeAsync(
                parsed,
                new Change("user add", Caller.IdOfUser(Users.Plain(user)), grant),
                async credentials => await credentials.Users.AddAsync(user, grant, chosen ?? drawn!, cancellation)
                    ?? throw new BadInputException($"There is a user {Quoted.Text(user)} already. reefer user change changes one."),
                cancellation);
            Print(parsed, added, drawn);
        });
        return command;
    }

    private static StoreCommand List()
    {
        var command = new StoreCommand("list", "List the local accounts, and those who have signed in at the provider.");
        command.SetAction(async (parsed, cancellation) => Listing.Print(
            parsed,
            "users",
            await command.ListAsync<ListedUser>(parsed, (all, last, limit) => all.Users.ListAsync(last?.Name, limit, cancellation)),
            ["Name", "At the provider", "Role", "Customer", "Added", "Revoked"],
            user => [user.Name, user.DisplayName, user.Role, user.Customer, user.Added, user.Revoked]));
        return command;
    }

    private static StoreCommand Alter()
    {
        var (name, file) = (Name(), PasswordFile());
        var draw = new Option<bool>("--new-password") { Description = "Draw a new password, and print it." };
        var restore = new Option<bool>("--restore") { Description = "Let a revoked user in again." };
        var command = new StoreCommand("change", "Change a user's role or password. A new password ends their sessions.")
        {
            name, draw, file, restore,
        };
        var grants = new GrantOptions(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            var ((role, customer), chosen) = (grants.Given(parsed), Chosen(parsed.GetValue(file)));
            var drawn = !parsed.GetValue(draw) ? null
                : chosen is null ? Secrets.New()
                : throw new BadInputException("Give --new-password or --password-file, and not both.");
            var change = new UserChange(role, customer, chosen ?? drawn, parsed.GetValue(restore) ? false : null);
            Print(parsed, await ChangeAsync(command, parsed, parsed.GetRequiredValue(name), change, cancellation), drawn);
        });
        return command;
    }

    private static StoreCommand Revoke()
    {
        var name = Name();
        var command = new StoreCommand("revoke", "Shut a user out, and end their sessions.") { name };
        command.SetAction(async (parsed, cancellation) =>
        {
            var user = await ChangeAsync(command, parsed, parsed.GetRequiredValue(name), new UserChange(Revoked: true), cancellation);
            new Terminal(parsed).Result(user.Listed(), text => text.WriteLine($"{user.Name} is revoked, and their sessions have ended."));
        });
        return command;
    }

    private static Task<User> ChangeAsync(
        StoreCommand command, ParseResult parsed, string name, UserChange change, CancellationToken cancellation) => command.ChangeAsync(
        parsed,
        new Change($"user {command.Name}", Caller.IdOfUser(Users.Plain(name)), change.WithoutSecret()),
        async credentials => await credentials.Users.ChangeAsync(name, change, cancellation)
            ?? throw new BadInputException($"{command.Place(parsed)} has no user {Quoted.Text(name)}. reefer user list gives the names."),
        cancellation);

    private static Argument<string> Name() => new("NAME") { Description = "What they sign in with, such as a mail address." };

    private static Option<string> PasswordFile() => new("--password-file")
    {
        Description = $"Take the password, of at least {PasswordHash.Shortest} characters, from a file's first line; - is standard input.",
        HelpName = "FILE",
    };

    private static string? Chosen(string? path)
    {
        try
        {
            using var text = path is null ? null : path == "-" ? new StreamReader(Console.OpenStandardInput()) : new StreamReader(path);
            var line = new char[PasswordHash.Longest + 1];
            var length = 0;
            while (length < line.Length && text?.Read() is { } c and not (-1 or '\r' or '\n'))
            {
                line[length++] = (char)c;
            }

            return text is null ? null : new string(line, 0, length);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"--password-file cannot be read: {problem.Message}", problem);
        }
    }

    private static void Print(ParseResult parsed, User user, string? drawn)
    {
        var customer = user.Grant.Customer is { } name ? $", for the trips of {name}" : "";
        var revoked = user.Revoked is null ? "" : ", but is revoked";
        new Terminal(parsed).Result(IssuedUser.Of(user, drawn), text =>
        {
            text.WriteLine($"{user.Name} has the role {RoleNames.Of(user.Grant.Role)}{customer}{revoked}.");
            text.Write(drawn is null ? "" : $"Password, shown only this once: {drawn}\n");
        });
    }
}
