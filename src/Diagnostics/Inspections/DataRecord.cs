using System.Text.Json.Serialization;
using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Inspections;

/// <summary>Whether the samples give the twin something to judge: the channels that it needs, with readings that are alive.</summary>
internal sealed class DataRecord
{
    private static readonly TimeSpan Patience = TimeSpan.FromHours(12);
    private static readonly Channel[] Followed = [.. UnitTwin.Needs, .. UnitTwin.Fans];

    // One that has stopped answering is broken, whatever it showed before.
    private static readonly TimeSpan SensorPatience = TimeSpan.FromHours(1);
    private static readonly Channel[] Sensors =
        [Channel.SupplyC, Channel.ReturnC, Channel.AmbientC, Channel.SuctionC, Channel.SuctionBar, Channel.DischargeBar];

    [JsonInclude]
    private DateTimeOffset?[] LastAnswered { get; init; } = new DateTimeOffset?[Sensors.Length];

    [JsonInclude]
    private DateTimeOffset?[] LastSeen { get; init; } = new DateTimeOffset?[Followed.Length];

    [JsonInclude]
    private double?[] LastValues { get; init; } = new double?[Followed.Length];

    [JsonInclude]
    private DateTimeOffset? LastChange { get; set; }

    public void Follow(in Sample sample)
    {
        for (var index = 0; index < Sensors.Length; index++)
        {
            LastAnswered[index] = sample[Sensors[index]] is null ? LastAnswered[index] : sample.Time;
        }

        for (var index = 0; index < Followed.Length; index++)
        {
            if (sample[Followed[index]] is { } value)
            {
                LastChange = value == LastValues[index] ? LastChange : sample.Time;
                (LastSeen[index], LastValues[index]) = (sample.Time, value);
            }
        }
    }

    /// <summary>Null when nothing is wrong with the data.</summary>
    public InspectionCheck? Check(DateTimeOffset? now)
    {
        var never = Names(index => LastSeen[index] is null && index < UnitTwin.Needs.Count);
        var lost = Names(index => now - LastSeen[index] > Patience);
        var silent = string.Join(
            ", ", Sensors.Where((_, index) => now - LastAnswered[index] > SensorPatience).Select(channel => ChannelInfo.Of(channel).Name));
        var problem = never != "" ? $"The twin needs {never}, which no sample has held."
            : lost != "" ? $"The twin needs {lost}, which no sample of the last 12 hours has held."
            : silent != "" ? $"No sample of the last hour has held {silent}. Check the sensor and its cable."
            : now - LastChange > Patience ? "Air temperatures and pressures have not changed for 12 hours. The logger may be stuck."
            : null;
        return problem is null ? null : new("data", Verdict.Check, problem);
    }

    private static string Names(Func<int, bool> which) =>
        string.Join(", ", Followed.Where((_, index) => which(index)).Select(channel => ChannelInfo.Of(channel).Name));
}
