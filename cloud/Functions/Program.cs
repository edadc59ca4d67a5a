using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Reefer.Cloud.Functions;
using Reefer.Cloud.Functions.Broker;
using Reefer.Cloud.Storage.Tables;
using Reefer.Telemetry;

try
{
    var settings = FunctionSettings.Read(Environment.GetEnvironmentVariable);
    var store = await TableStore.OpenAsync(settings.Account, CancellationToken.None);
    using var broker = new BrokerLink(settings.Broker);
    await new HostBuilder()
        .ConfigureFunctionsWorkerDefaults()
        .ConfigureServices(services => services.AddSingleton(provider => new FunctionShore(
            settings.Account, store, broker, settings.Shore with { Loggers = provider.GetRequiredService<ILoggerFactory>() })))
        .Build()
        .RunAsync();
    return 0;
}
catch (BadInputException problem)
{
    await Console.Error.WriteLineAsync(problem.Message);
    return 2;
}
