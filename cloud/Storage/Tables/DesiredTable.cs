using Reefer.Cloud.Core.Settings;
using Reefer.Cloud.Storage.Tables.Boxes;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Tables;

internal sealed class DesiredTable(Table table) : IDesiredStore
{
    public async Task<DesiredState> ReadAsync(ContainerNumber container, CancellationToken cancellation) =>
        (await table.FindAsync(container.Value, BoxTable.DesiredKey, cancellation))?.Document<DesiredState>() ?? new();

    public async Task<DesiredState?> UpdateAsync(
        ContainerNumber container, Func<DesiredState, DesiredState?> change, CancellationToken cancellation)
    {
        DesiredState? changed = null;
        await foreach (var _ in Table.AttemptsAsync($"The settings of {container}", cancellation))
        {
            var held = await table.FindAsync(container.Value, BoxTable.DesiredKey, cancellation);
            changed = change(held?.Document<DesiredState>() ?? new());
            var write = changed is null ? null : Row.OfDocument(container.Value, BoxTable.DesiredKey, changed).InPlaceOf(held?.ETag);
            if (write is null || await table.TryCommitAsync([write], cancellation) is not null)
            {
                break;
            }
        }

        return changed;
    }
}
