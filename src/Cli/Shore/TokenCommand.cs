using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Storage.Sqlite;

namespace Reefer.Cli.Shore;

/// <summary><c>reefer token add</c>: issues a token, whether or not its server is running.</summary>
internal static class TokenCommand
{
    public static Command Create()
    {
        var roleName = new Option<string>("--role")
        {
            Description = "Every role may read; operator and admin may also change a set point.",
            HelpName = "viewer|technician|operator|admin",
            DefaultValueFactory = _ => RoleNames.Of(Role.Viewer),
        };
        var data = DataOption.Create();
        var add = new Command("add", "Issue a token for the API and the dashboard.") { roleName, data, Terminal.JsonOption };
        add.SetAction(async (parsed, cancellation) =>
        {
            var role = RoleNames.Parse(parsed.GetRequiredValue(roleName));
            var folder = DataFolder.Open(parsed.GetRequiredValue(data));
            var token = await folder.WithStoreAsync(store =>
                new Credentials(store.Access, TimeProvider.System).AddTokenAsync(role, cancellation));

            // The token stands alone on standard output, for TOKEN=$(reefer token add).
            var terminal = new Terminal(parsed);
            await terminal.Notes.WriteLineAsync(
                $"This token has the role {RoleNames.Of(role)} in {folder.Path}, and is shown only this once.");
            terminal.Result(new { Token = token, Role = RoleNames.Of(role) }, text => text.WriteLine(token));
            return 0;
        });
        return new Command("token", "Manage who may use the API and the dashboard.") { add };
    }
}
