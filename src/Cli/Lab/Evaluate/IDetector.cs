using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Lab.Evaluate;

/// <summary>Anything that watches one unit's samples and raises alarms.</summary>
internal interface IDetector
{
    void Observe(in Sample sample);

    /// <summary>Asked once, after the last sample.</summary>
    Response Respond();
}

/// <param name="HasJudged">Whether the samples held what it needs.</param>
/// <param name="Alarms">When each was raised, the earliest first.</param>
internal sealed record Response(bool HasJudged, IReadOnlyList<DateTimeOffset> Alarms)
{
    /// <summary>The causes that it gives in the end, in its own order. Null for a detector that names none.</summary>
    public IReadOnlyList<Claim>? Claims { get; init; }

    /// <summary>Every cause that it gave on the way, as it first stood, the earliest first.</summary>
    public IReadOnlyList<Claim> AsRaised { get; init; } = [];
}

internal sealed record Claim(Fault Fault, DateTimeOffset Raised, double Confidence);
