using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Shore;

/// <summary><c>reefer device add</c>: enrols a container, whether or not its server is running.</summary>
internal static class DeviceCommand
{
    public static Command Create()
    {
        var number = new Argument<string>("CONTAINER") { Description = "Its ISO 6346 number, like CSQU3054383." };
        var data = DataOption.Create();
        var replace =
            new Option<bool>("--replace") { Description = "Issue a new password to an enrolled container. The old one stops working." };
        var add = new Command("add", "Enrol a container, and print what its unit signs in to the broker with.")
        {
            number, data, replace, Terminal.JsonOption,
        };
        add.SetAction(async (parsed, cancellation) =>
        {
            var container = ContainerNumber.Parse(parsed.GetRequiredValue(number));
            var folder = DataFolder.Open(parsed.GetRequiredValue(data));
            var device = await folder.WithStoreAsync(store =>
                new Credentials(store.Access, TimeProvider.System).AddDeviceAsync(container, parsed.GetValue(replace), cancellation));
            new Terminal(parsed).Result(device, text =>
            {
                text.WriteLine($"{container} is enrolled in {folder.Path}. Its password is shown only this once.");
                text.WriteLine($"Username: {device.Username}");
                text.WriteLine($"Password: {device.Password}");
                text.WriteLine($"Topics:   {Topics.Prefix(container)}#");
            });
            return 0;
        });
        return new Command("device", "Manage the units that may connect to the shore.") { add };
    }
}
