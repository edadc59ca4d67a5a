using System.Text.Json.Serialization;
using Reefer.Diagnostics.Residuals;

namespace Reefer.Diagnostics.Detection;

/// <summary>Follows one residual of one container from hour to hour, and says when it has left its baseline and stayed away.</summary>
internal sealed class Watch
{
    /// <summary>In standard deviations, as are the other levels.</summary>
    public const double DeviatesAbove = 4;
    public const double QuietBelow = 2;

    private const int DeviatesAfterHours = 3;
    private const double Smoothing = 0.4;

    // One wild hour must not carry the level for many more.
    private const double LargestScore = 40;

    private static readonly TimeSpan EvidenceLasts = TimeSpan.FromHours(12);

    public Baseline Baseline { get; init; } = new();

    [JsonInclude]
    public HourMean Hour { get; private set; } = new();

    /// <summary>The hours' scores, smoothed.</summary>
    [JsonInclude]
    public double Level { get; private set; }

    /// <summary>The end of the last hour that was judged.</summary>
    [JsonInclude]
    public DateTimeOffset? JudgedThrough { get; private set; }

    /// <summary>The start of the first hour in the present unbroken run of high scores: the best guess at an onset.</summary>
    [JsonInclude]
    public DateTimeOffset? RisingSince { get; private set; }

    [JsonInclude]
    public int JudgedHours { get; private set; }

    /// <summary>Hours with evidence, in a row, in which the level was quiet.</summary>
    [JsonInclude]
    public int QuietHours { get; private set; }

    /// <summary>The last hour's mean, and with <see cref="Expected"/> what a technician is told.</summary>
    [JsonInclude]
    public double Measured { get; private set; }

    [JsonInclude]
    public double Expected { get; private set; }

    [JsonIgnore]
    public bool Deviates => DeviatingHours >= DeviatesAfterHours;

    [JsonInclude]
    private int DeviatingHours { get; set; }

    [JsonInclude]
    private double LastScore { get; set; }

    /// <summary>The level, or null when the evidence is too old to use.</summary>
    public double? LevelAt(DateTimeOffset time) => time - JudgedThrough < EvidenceLasts ? Level : null;

    public void Judge(Residual residual, DateTimeOffset hourStart)
    {
        if (Hour.Count == 0 || !Baseline.IsLearnt)
        {
            return;
        }

        var score = Math.Clamp(Baseline.Score(residual, Hour), -LargestScore, LargestScore);
        Level = double.Lerp(Level, score, Smoothing);
        DeviatingHours = Math.Abs(Level) >= DeviatesAbove && score * Math.Sign(Level) >= QuietBelow ? DeviatingHours + 1 : 0;
        QuietHours = Math.Abs(Level) < QuietBelow ? QuietHours + 1 : 0;
        RisingSince = Math.Abs(score) < 1 ? null : score * LastScore > 0 ? RisingSince ?? hourStart : hourStart;
        (Measured, Expected) = (Hour.Measured, residual.Shifted(Hour.Measured, Baseline.Predict(Hour.Features) - Hour.Deviation));
        (LastScore, JudgedThrough) = (score, hourStart.AddHours(1));
        JudgedHours++;
    }

    /// <param name="trusted">Whether nothing on the unit looks wrong, so that the hour may be learnt.</param>
    public void CloseHour(Residual residual, bool trusted)
    {
        if (Hour.Count == 0)
        {
            return;
        }

        if (trusted && (!Baseline.IsLearnt || Baseline.IsNew(residual, Hour)))
        {
            Baseline.Learn(residual, Hour);
        }

        Hour = new HourMean();
    }
}
