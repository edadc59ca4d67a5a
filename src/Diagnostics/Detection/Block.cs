using Reefer.Diagnostics.Twin;

namespace Reefer.Diagnostics.Detection;

/// <summary>What is kept of about two hours of samples.</summary>
/// <param name="Start">The time of its first sample, as <paramref name="End"/> is of its last.</param>
/// <param name="Entries">By the residual's index; null where the block says nothing of one.</param>
internal sealed record Block(DateTimeOffset Start, DateTimeOffset End, Conditions Conditions, Entry?[] Entries)
{
    public static TimeSpan Length { get; } = TimeSpan.FromHours(2);
}
