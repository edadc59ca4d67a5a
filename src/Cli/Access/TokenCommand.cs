using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Audit;
using Reefer.Telemetry;

namespace Reefer.Cli.Access;

/// <summary><c>reefer token</c>: issues, lists and revokes the API's tokens.</summary>
internal static class TokenCommand
{
    public static Command Create() => new("token", "Manage the tokens for the API and the dashboard.") { Add(), List(), Revoke() };

    private static StoreCommand Add()
    {
        var name = new Option<string>("--name") { Description = "What it is for, to know it by in lists.", HelpName = "TEXT" };
        var end = new Option<string>("--expires") { Description = "When it stops working, like 2030-01-31.", HelpName = "TIME" };
        var command = new StoreCommand("add", "Issue a token, by default a viewer's that does not expire.") { name, end };
        var grants = new GrantOptions(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            var (grant, label) = (grants.From(parsed), parsed.GetValue(name));
            DateTimeOffset? expires = parsed.GetValue(end) is not { } text ? null
                : IsoTime.TryParse(text, out var time) ? time
                : throw new BadInputException(
                    $"--expires {Quoted.Text(text)} is not a time. Give one like 2030-01-31 or 2030-01-31T12:00Z.");
            var change = new Change("token add", null, new { grant.Role, grant.Customer, Name = label, Expires = expires });
            var token = await command.ChangeAsync(
                parsed,
                change,
                credentials => credentials.Tokens.AddAsync(grant, label, expires, cancellation),
                cancellation,
                issued => change with { Target = Caller.IdOfToken(issued.Id) });

            // The token stands alone on standard output, for TOKEN=$(reefer token add).
            var terminal = new Terminal(parsed);
            await terminal.Notes.WriteLineAsync(
                $"This token has the role {RoleNames.Of(grant.Role)} in {command.Place(parsed)}, and is shown only this once. "
                + $"Its id is {token.Id}.");
            terminal.Result(token, output => output.WriteLine(token.Token));
        });
        return command;
    }

    private static StoreCommand List()
    {
        var command = new StoreCommand("list", "List the tokens, without their secrets.");
        command.SetAction(async (parsed, cancellation) => Listing.Print(
            parsed,
            "tokens",
            await command.ListAsync<ListedToken>(parsed, (all, last, limit) => all.Tokens.ListAsync(last?.Id, limit, cancellation)),
            ["Id", "Name", "Role", "Customer", "Issued", "Expires"],
            token => [token.Id, token.Name, token.Role, token.Customer, token.Issued, token.Expires]));
        return command;
    }

    private static StoreCommand Revoke()
    {
        var which = new Argument<string>("ID") { Description = "Its id from reefer token list, or the token itself." };
        var command = new StoreCommand("revoke", "Revoke a token, and end the dashboard's sessions that it opened.") { which };
        command.SetAction(async (parsed, cancellation) =>
        {
            // The text is not repeated in a message, as it may be a token.
            var id = Tokens.IdOf(parsed.GetRequiredValue(which).Trim())
                ?? throw new BadInputException("That is neither a token nor the id of one. reefer token list gives the ids.");
            var change = new Change("token revoke", Caller.IdOfToken(id));
            var token = await command.ChangeAsync(
                parsed,
                change,
                async credentials => await credentials.Tokens.RevokeAsync(id, cancellation)
                    ?? throw new BadInputException(
                        $"No token in {command.Place(parsed)} has the id {id}. reefer token list gives the ids."),
                cancellation,
                revoked => change with { Details = revoked });
            new Terminal(parsed).Result(token, text => text.WriteLine($"The token {id} is revoked, and its sessions have ended."));
        });
        return command;
    }
}
