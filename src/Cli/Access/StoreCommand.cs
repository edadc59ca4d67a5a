using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Cli.Shore;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Audit;

namespace Reefer.Cli.Access;

/// <summary>A command that works on a shore's credentials, whether or not its server is running.</summary>
internal sealed class StoreCommand : Command
{
    private const int ListedAtOnce = 1000;

    private readonly StoreOptions _store;

    public StoreCommand(string name, string description)
        : base(name, description)
    {
        _store = new StoreOptions(this);
        Add(Terminal.JsonOption);
    }

    /// <summary>The store, for messages.</summary>
    public string Place(ParseResult parsed) => _store.Place(parsed);

    public Task<T> ReadAsync<T>(ParseResult parsed, Func<Credentials, Task<T>> job) =>
        _store.WithStoreAsync(parsed, store => job(new Credentials(store, TimeProvider.System)));

    /// <summary>Makes a change, and records it in the audit trail.</summary>
    /// <param name="made">For a change that is known in full only once it has been made.</param>
    public Task<T> ChangeAsync<T>(
        ParseResult parsed, Change change, Func<Credentials, Task<T>> job, CancellationToken cancellation, Func<T, Change>? made = null) =>
        ReadAsync(parsed, credentials => credentials.Audit.RecordAsync(Actor.Command, change, () => job(credentials), cancellation, made));

    /// <param name="page">Gives up to so many items after the one given, or from the first.</param>
    public Task<List<T>> ListAsync<T>(ParseResult parsed, Func<Credentials, T?, int, Task<IReadOnlyList<T>>> page)
        where T : class => ReadAsync(parsed, async credentials =>
        {
            List<T> all = [];
            while (await page(credentials, all.LastOrDefault(), ListedAtOnce) is [_, ..] some)
            {
                all.AddRange(some);
            }

            return all;
        });
}
