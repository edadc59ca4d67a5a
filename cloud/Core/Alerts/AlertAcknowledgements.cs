using Reefer.Cloud.Core.Records;

namespace Reefer.Cloud.Core.Alerts;

/// <summary>Who has taken an alert up, which ends its escalation. It is kept beside the alert, which only a diagnosis writes.</summary>
internal sealed class AlertAcknowledgements(IRecordStore records, TimeProvider clock)
{
    private readonly RecordKind<AlertAcknowledgement> _records = new(records, "alert-acknowledgements");

    /// <returns>The first, if there was one before.</returns>
    public Task<AlertAcknowledgement> AcknowledgeAsync(Alert alert, string by, CancellationToken cancellation) =>
        AcknowledgeAsync(alert.Container, alert.Id, by, cancellation);

    /// <inheritdoc cref="AcknowledgeAsync(Alert, string, CancellationToken)"/>
    public async Task<AlertAcknowledgement> AcknowledgeAsync(string container, string id, string by, CancellationToken cancellation)
    {
        var given = new AlertAcknowledgement(by, clock.GetUtcNow());
        await _records.UpdateAsync(container, id, held => held is null ? given : FirstStays(held), cancellation);
        return given;

        AlertAcknowledgement? FirstStays(AlertAcknowledgement first)
        {
            given = first;
            return null;
        }
    }

    public Task<AlertAcknowledgement?> FindAsync(Alert alert, CancellationToken cancellation) =>
        FindAsync(alert.Container, alert.Id, cancellation);

    public async Task<AlertAcknowledgement?> FindAsync(string container, string id, CancellationToken cancellation) =>
        (await _records.FindAsync(container, id, cancellation))?.Value;

    /// <summary>The same alerts, with <see cref="Alert.Acknowledged"/> set.</summary>
    public Task<List<Alert>> FillAsync(IEnumerable<Alert> alerts, CancellationToken cancellation) =>
        Several.SelectAsync(alerts, async alert => alert with { Acknowledged = await FindAsync(alert, cancellation) });

    /// <summary>For an alert that late samples have put in the place of another.</summary>
    public async Task CarryOverAsync(Alert from, Alert to, CancellationToken cancellation)
    {
        if (await FindAsync(from, cancellation) is { } given)
        {
            await _records.InsertAsync(to.Container, to.Id, given, cancellation);
        }
    }
}

internal sealed record AlertAcknowledgement(string By, DateTimeOffset At);
