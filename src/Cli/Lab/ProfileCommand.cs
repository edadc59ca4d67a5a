using System.CommandLine;
using System.Text.Json;
using Reefer.Cli.Shell;
using Reefer.Models;
using Reefer.Models.Profiles;

namespace Reefer.Cli.Lab;

/// <summary><c>reefer lab profile</c>: the built-in profile, as the start of one's own.</summary>
internal static class ProfileCommand
{
    public static Command Create()
    {
        var command = new Command("profile", "Print the built-in unit profile as JSON, to edit and give to --profile.")
        {
            Terminal.JsonOption,
        };
        command.SetAction(parsed =>
        {
            var json = BuiltIn.Text("profiles", UnitProfile.StarCool.Name);
            new Terminal(parsed).Result(JsonElement.Parse(json), text => text.Write(json));
        });
        return command;
    }
}
