using System.Security.Cryptography;
using Reefer.Cloud.Core.Records;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Notifications.Rules;

/// <summary>Keeps the rules, and the destinations that they name.</summary>
internal sealed class RuleBook(IRecordStore records)
{
    // All rules are one record.
    private const int MostRules = 25, MostDestinations = 50;

    private readonly RecordKind<Book> _rules = new(records, "alert-rules");
    private readonly RecordKind<Destination> _destinations = new(records, "alert-destinations");

    public async Task<Routing> RoutingAsync(CancellationToken cancellation) =>
        new(await RulesAsync(cancellation), await DestinationsAsync(cancellation));

    public async Task<IReadOnlyList<AlertRule>> RulesAsync(CancellationToken cancellation) =>
        RulesOf((await _rules.FindAsync("", "", cancellation))?.Value);

    /// <exception cref="BadInputException">It could not work, or is one too many.</exception>
    public async Task<AlertRule> AddAsync(AlertRule rule, CancellationToken cancellation)
    {
        var id = RandomNumberGenerator.GetHexString(12, lowercase: true);
        var added = rule.Checked(await DestinationsAsync(cancellation)) with { Id = id };
        await ChangeAsync(
            rules => rules.Count < MostRules ? [.. rules, added] : throw new BadInputException($"There are {MostRules} rules. Remove one."),
            cancellation);
        return added;
    }

    /// <returns>Null if there is no such rule.</returns>
    /// <exception cref="BadInputException">It could not work.</exception>
    public async Task<AlertRule?> ReplaceAsync(string id, AlertRule rule, CancellationToken cancellation)
    {
        var changed = rule.Checked(await DestinationsAsync(cancellation)) with { Id = id };
        var isDone = await ChangeAsync(
            rules => rules.Any(one => one.Id == id) ? [.. rules.Select(one => one.Id == id ? changed : one)] : null, cancellation);
        return isDone ? changed : null;
    }

    public Task<bool> RemoveAsync(string id, CancellationToken cancellation) =>
        ChangeAsync(rules => rules.Any(one => one.Id == id) ? [.. rules.Where(one => one.Id != id)] : null, cancellation);

    /// <summary>By name.</summary>
    public async Task<IReadOnlyList<Destination>> DestinationsAsync(CancellationToken cancellation) =>
    [
        .. (await _destinations.ListAsync("", KeyRange.All, 10 * MostDestinations, cancellation)).Select(stored => stored.Value)
            .OrderBy(destination => destination.Name, StringComparer.OrdinalIgnoreCase),
    ];

    public async Task<Destination?> FindDestinationAsync(string id, CancellationToken cancellation) =>
        (await _destinations.FindAsync("", id, cancellation))?.Value;

    /// <exception cref="BadInputException">It is there already, or is one too many.</exception>
    public async Task AddAsync(Destination destination, CancellationToken cancellation)
    {
        var all = await DestinationsAsync(cancellation);
        var comparison = destination.Kind == DestinationKind.Mail ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        var problem = all.FirstOrDefault(one => one.Address.Equals(destination.Address, comparison)) is { } same
            ? $"The destination {Quoted.Text(same.Name)} has this address already."
            : all.Count >= MostDestinations ? $"There are {MostDestinations} destinations. Remove one, or use a mailing list." : null;
        if (problem is not null)
        {
            throw new BadInputException(problem);
        }

        await _destinations.InsertAsync("", destination.Id, destination, cancellation);
    }

    /// <exception cref="BadInputException">A rule names it, and would be left telling fewer people than it seems to.</exception>
    public async Task RemoveAsync(Destination destination, CancellationToken cancellation)
    {
        var rules = await RulesAsync(cancellation);
        if (rules.FirstOrDefault(rule => (rule.To ?? []).Concat(rule.EscalateTo).Contains(destination.Id)) is { } user)
        {
            throw new BadInputException($"The rule {Quoted.Text(user.Name)} sends to this destination. Change that rule first.");
        }

        await _destinations.DeleteAsync("", destination.Id, null, cancellation);
    }

    private static IReadOnlyList<AlertRule> RulesOf(Book? book) => book?.Rules ?? [AlertRule.Default];

    private async Task<bool> ChangeAsync(
        Func<IReadOnlyList<AlertRule>, IReadOnlyList<AlertRule>?> change, CancellationToken cancellation) =>
        await _rules.UpdateAsync("", "", book => change(RulesOf(book)) is { } rules ? new(rules) : null, cancellation) is not null;

    private sealed record Book(IReadOnlyList<AlertRule> Rules);
}
