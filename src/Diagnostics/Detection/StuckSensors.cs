using System.Text.Json.Serialization;
using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Findings;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Detection;

/// <summary>
/// Finds a sensor that gives one value for hours while another, which it cannot help following, moves. Where all stand still it is the
/// logger that is stuck, and no sensor is blamed.
/// </summary>
internal sealed class StuckSensors
{
    private const int LeastSamples = 48;
    private static readonly TimeSpan LeastTime = TimeSpan.FromHours(6);

    // The outside air can stand still at sea, and a controller holds the air that it controls, so those two need the wider moves.
    private static readonly (Channel Channel, Fault Fault, Channel Witness, double Moves)[] Watched =
    [
        (Channel.SupplyC, Fault.SensorSupply, Channel.SuctionC, 1),
        (Channel.ReturnC, Fault.SensorReturn, Channel.SuctionC, 2),
        (Channel.SuctionC, Fault.SensorSuction, Channel.ReturnC, 1),
        (Channel.AmbientC, Fault.SensorAmbient, Channel.DischargeBar, 1),
        (Channel.SuctionBar, Fault.SensorPressure, Channel.SuctionC, 1),
        (Channel.DischargeBar, Fault.SensorPressure, Channel.CompressorHz, 8),
    ];

    // A state of version 3 has one less.
    [JsonInclude]
    private Run[] Runs
    {
        get;
        init => field = [.. Watched.Select((_, index) => value?.ElementAtOrDefault(index) ?? new Run())];
    } = [.. Watched.Select(_ => new Run())];

    /// <summary>Raises and clears the findings of stuck sensors.</summary>
    /// <returns>The sample without their readings.</returns>
    public Sample Screen(in Sample sample, FindingBook book)
    {
        var screened = sample;
        for (var index = 0; index < Watched.Length; index++)
        {
            var ((channel, fault, witness, moves), run) = (Watched[index], Runs[index]);
            if (sample[channel] is not { } value)
            {
                continue;
            }

            if (value != run.Value)
            {
                if (run.IsStuck
                    && book.Standing.FirstOrDefault(known => known.Origin == Origin.Stuck && known.Finding.Fault == fault) is { } freed)
                {
                    book.Clear(freed, sample.Time);
                }

                run.Restart(value, sample.Time);
            }

            // A logger may hold its last pressure once the unit is switched off, so a stop is no move of the speed.
            if (witness != Channel.CompressorHz || sample[witness] > 0)
            {
                run.Add(sample[witness]);
            }

            // A test chamber's air may be reported as a constant, so the outside sensor must have been seen alive.
            if (!run.IsStuck && run.Samples >= LeastSamples && sample.Time - run.Since >= LeastTime && run.Highest - run.Lowest >= moves
                && run.IsUnlikely(mustHaveLived: channel == Channel.AmbientC))
            {
                run.IsStuck = true;
                book.Replace(Report(index, run, sample.Time), upsetsAll: channel == Channel.DischargeBar);
            }

            screened[channel] = run.IsStuck ? null : value;
        }

        return screened;
    }

    private static Case Report(int index, Run run, DateTimeOffset now)
    {
        var (channel, fault, witness, _) = Watched[index];
        var (name, other) = (ChannelInfo.Of(channel).Name, ChannelInfo.Of(witness).Name);
        var evidence = FormattableString.Invariant(
            $"{name} is stuck: it read {run.Value} in {run.Samples} samples on end, while {other} moved {run.Highest - run.Lowest:F1}.");
        var advice = "Check the sensor's plug and cable. "
            + (channel == Channel.DischargeBar ? "Compare the discharge pressure transmitter with a gauge." : Signature.Of(fault)!.Advice);
        return new Case(Origin.Stuck)
        {
            Finding =
            new(fault, run.Since, now, 0.99, [evidence]) { Advice = advice, Severity = Severity.Severe }
        };
    }

    /// <summary>One sensor's present run of equal readings.</summary>
    internal sealed class Run
    {
        private const int LivedAfter = 20;

        public double? Value { get; set; }

        public DateTimeOffset Since { get; set; }

        public int Samples { get; set; }

        /// <summary>Of the witness, as is <see cref="Highest"/>.</summary>
        public double? Lowest { get; set; }

        public double? Highest { get; set; }

        public bool IsStuck { get; set; }

        /// <summary>The runs that have ended, and their usual length, which is long for a coarse and quiet sensor.</summary>
        public int Ended { get; set; }

        public double UsualSamples { get; set; }

        public void Restart(double value, DateTimeOffset time)
        {
            Ended = Math.Min(Ended + 1, 100);
            UsualSamples += IsStuck ? 0 : (Samples - UsualSamples) / Ended;
            (Value, Since, Samples, Lowest, Highest, IsStuck) = (value, time, 0, null, null, false);
        }

        public void Add(double? witness)
        {
            Samples = Math.Min(Samples + 1, 1_000_000);
            (Lowest, Highest) = (witness < Lowest ? witness : Lowest ?? witness, witness > Highest ? witness : Highest ?? witness);
        }

        public bool IsUnlikely(bool mustHaveLived) => Samples > 25 * UsualSamples && (!mustHaveLived || Ended > LivedAfter);
    }
}
