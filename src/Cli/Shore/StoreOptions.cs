using System.CommandLine;
using Reefer.Cloud.Core;
using Reefer.Cloud.Storage.Accounts;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Cloud.Storage.Tables;
using Reefer.Telemetry;

namespace Reefer.Cli.Shore;

/// <summary><c>--data</c> and <c>--store</c>: where a shore keeps what it knows.</summary>
internal sealed class StoreOptions
{
    private readonly Option<string> _data = DataOption.Create();
    private readonly Option<string> _store = StoreOption();

    public StoreOptions(Command command)
    {
        command.Add(_data);
        command.Add(_store);
    }

    public static Option<string> StoreOption() => new("--store")
    {
        Description = "Azure Table Storage: a connection string, or https://ACCOUNT.table.core.windows.net for a managed identity. "
            + $"{StorageAccount.Variable} gives it too, and keeps a key out of process lists.",
        HelpName = "CONNECTION",
    };

    /// <summary>The option's account, or else the variable's.</summary>
    public static StorageAccount? AccountOf(string? option) =>
        (option ?? (Environment.GetEnvironmentVariable(StorageAccount.Variable) is { Length: > 0 } set ? set : null)) is { } connection
            ? StorageAccount.Parse(connection)
            : null;

    public string Folder(ParseResult parsed) => parsed.GetRequiredValue(_data);

    /// <summary>Null for the folder, which wins over the variable when it is named.</summary>
    /// <exception cref="BadInputException">Both are named, or the connection cannot be read.</exception>
    public StorageAccount? Account(ParseResult parsed) => (parsed.GetResult(_data) is { Implicit: false }, parsed.GetValue(_store)) switch
    {
        (true, null) => null,
        (true, _) => throw new BadInputException("--data and --store each name a store. Give one of them."),
        (false, var option) => AccountOf(option),
    };

    /// <summary>The store, for messages.</summary>
    public string Place(ParseResult parsed) => Account(parsed)?.ToString() ?? Path.GetFullPath(Folder(parsed));

    /// <summary>Opens the store for one short job.</summary>
    /// <exception cref="BadInputException">It cannot be used.</exception>
    public Task<T> WithStoreAsync<T>(ParseResult parsed, Func<IStore, Task<T>> job) => Account(parsed) is { } account
        ? account.ExplainingAsync(async () => await job(await TableStore.OpenAsync(account, CancellationToken.None)))
        : DataFolder.Open(Folder(parsed)).WithStoreAsync(job);
}
