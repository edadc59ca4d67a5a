using System.CommandLine;
using System.Text.Json;
using Reefer.Cli.Shell;
using Reefer.Models.Profiles;
using Reefer.Telemetry;

namespace Reefer.Cli.Lab;

/// <summary><c>reefer lab profile</c>: a built-in profile, as the start of one's own.</summary>
internal static class ProfileCommand
{
    public static Command Create()
    {
        var names = string.Join(", ", UnitProfiles.Names);
        var which = new Argument<string>("NAME") { Description = $"One of {names}.", DefaultValueFactory = _ => UnitProfile.StarCool.Name };
        var command = new Command("profile", "Print a built-in unit profile as JSON, to edit and give to --profile.")
        {
            which, Terminal.JsonOption,
        };
        command.SetAction(parsed =>
        {
            var name = parsed.GetRequiredValue(which);
            var json = UnitProfiles.Text(name)
                ?? throw new BadInputException($"{Quoted.Text(name)} is not a built-in profile. Choose from {names}.");
            new Terminal(parsed).Result(JsonElement.Parse(json), text => text.Write(json));
        });
        return command;
    }
}
