using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Audit;
using Reefer.Telemetry;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Access;

/// <summary><c>reefer device</c>: enrols, lists and revokes the units.</summary>
internal static class DeviceCommand
{
    public static Command Create() =>
        new("device", "Manage the units that may connect to the shore.") { Add(), Import(), List(), Revoke() };

    private static StoreCommand Add()
    {
        var number = Number();
        var replace = new Option<bool>("--replace")
        {
            Description = "Issue a new password to an enrolled or revoked container. The old one stops working.",
        };
        var command =
            new StoreCommand("add", "Enrol a container, and print what its unit signs in to the broker with.") { number, replace };
        command.SetAction(async (parsed, cancellation) =>
        {
            var (container, anew) = (ContainerNumber.Parse(parsed.GetRequiredValue(number)), parsed.GetValue(replace));
            var change = new Change("device add", container.Value, new { Replace = anew });
            var device =
                await command.ChangeAsync(parsed, change, all => all.Devices.AddAsync(container, anew, cancellation), cancellation);
            new Terminal(parsed).Result(device, text =>
            {
                text.WriteLine($"{container} is enrolled in {command.Place(parsed)}. Its password is shown only this once.");
                text.WriteLine($"Username: {device.Username}");
                text.WriteLine($"Password: {device.Password}");
                text.WriteLine($"Topics:   {Topics.Prefix(container)}#");
            });
        });
        return command;
    }

    private static StoreCommand Import()
    {
        var file = new Argument<string>("FILE") { Description = "CSV with a column container, or one number to a line." };
        var output = new Option<string>("--out")
        {
            Description = "The CSV file for the new passwords. What an earlier run left in it is kept.",
            HelpName = "FILE",
            Required = true,
        };
        var replace = new Option<bool>("--replace") { Description = "Issue new passwords to those that are enrolled, too." };
        var command = new StoreCommand("import", "Enrol every container in a file that is not enrolled yet.") { file, output, replace };
        command.SetAction(async (parsed, cancellation) =>
        {
            var (terminal, path, anew) = (new Terminal(parsed), parsed.GetRequiredValue(file), parsed.GetValue(replace));
            var containers = ContainerFile.Read(path, terminal.Notes.WriteLine);
            using var passwords = new CredentialsFile(parsed.GetRequiredValue(output));
            var change = new Change("device import", Path.GetFullPath(path), new { Containers = containers.Count, Replace = anew });
            var (counts, overtaken) = await command.ChangeAsync(
                parsed,
                change,
                credentials => new Enrolment(credentials.Devices).RunAsync(containers, anew, passwords.Put, cancellation),
                cancellation,
                done => change with { Details = done.Counts });
            passwords.Remove(overtaken);
            terminal.Result(counts, text =>
            {
                text.WriteLine(
                    $"Enrolled: {counts.Enrolled}. Given a new password: {counts.Replaced}. Enrolled before: {counts.Unchanged}.");
                text.Write(counts.Revoked > 0 ? $"Revoked, and left so: {counts.Revoked}. device add --replace lets one in again.\n" : "");
                text.Write(counts.Enrolled + counts.Replaced > 0 ? $"The passwords are in {passwords.Path}, and nowhere else.\n" : "");
            });
        });
        return command;
    }

    private static StoreCommand List()
    {
        var command = new StoreCommand("list", "List the units that have a password, or are revoked.");
        command.SetAction(async (parsed, cancellation) => Listing.Print(
            parsed,
            "devices",
            await command.ListAsync<ListedDevice>(
                parsed, (all, last, limit) => all.Devices.ListAsync(last?.Container, limit, cancellation)),
            ["Container", "Password issued", "Revoked"],
            device => [device.Container, device.Issued, device.Revoked]));
        return command;
    }

    private static StoreCommand Revoke()
    {
        var number = Number();
        var command = new StoreCommand("revoke", "Shut a unit out of the server's own broker, and end its connections.") { number };
        command.SetAction(async (parsed, cancellation) =>
        {
            var container = ContainerNumber.Parse(parsed.GetRequiredValue(number));
            var device = await command.ChangeAsync(
                parsed,
                new Change("device revoke", container.Value),
                async credentials => await credentials.Devices.RevokeAsync(container, cancellation)
                    ?? throw new BadInputException($"{container} is not in the fleet of {command.Place(parsed)}."),
                cancellation);
            new Terminal(parsed).Result(device, text => text.WriteLine(
                $"{container} is revoked, and its samples stay. If the server runs with --broker, revoke it at that broker too."));
        });
        return command;
    }

    private static Argument<string> Number() => new("CONTAINER") { Description = "Its ISO 6346 number, like CSQU3054383." };
}
