using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Forecasts.Weather;
using Reefer.Cloud.Core.Notifications.Sending;
using Reefer.Cloud.Core.Retention;
using Reefer.Cloud.Functions.Broker;
using Reefer.Cloud.Storage.Accounts;
using Reefer.Telemetry;

namespace Reefer.Cloud.Functions;

/// <summary>The function app's settings, which reach it as environment variables.</summary>
internal sealed record FunctionSettings(StorageAccount Account, BrokerSignIn Broker, ShoreOptions Shore)
{
    private const string KeepDays = "REEFER_KEEP_DAYS";

    /// <exception cref="BadInputException">One is missing, or cannot be used.</exception>
    public static FunctionSettings Read(Func<string, string?> setting)
    {
        string Required(string name, string what) =>
            setting(name) is { Length: > 0 } value ? value : throw new BadInputException($"The setting {name} is missing. Give it {what}.");

        return new(
            StorageAccount.Parse(Required(StorageAccount.Variable, "the URL of the storage account's tables")),
            BrokerSignIn.Parse(Required(BrokerSignIn.Variable, "mqtts:// and the broker's host"), setting(BrokerSignIn.PasswordVariable)),
            new ShoreOptions
            {
                KeepDays = setting(KeepDays) is { Length: > 0 } days ? RetentionJob.ParseDays(KeepDays, days) : null,
                Weather = WeatherService.Read(setting),
                Sending = SendingOptions.Read(setting),
            });
    }
}
