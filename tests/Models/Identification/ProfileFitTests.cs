using System.Text.Json;
using Reefer.Models.Identification;
using Reefer.Models.Profiles;
using Reefer.Models.Refrigerants;
using Reefer.Numerics;
using Reefer.Telemetry;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Tests.Identification;

public class ProfileFitTests
{
    private static readonly UnitProfile Start = UnitProfile.StarCool;
    private static readonly Refrigerant R134a = Refrigerant.Named(Start.Refrigerant);
    private static readonly Lazy<Sample[]> Frozen = new(() => FiveDays("0204825")), Chilled = new(() => FiveDays("7489925"));

    [Theory]
    [InlineData("larger")]
    [InlineData("smaller")]
    [InlineData("without fans, heater and defrost")]
    [InlineData("with holes")]
    public void A_log_of_frozen_cargo_predicts_a_sister_with_chilled_cargo(string unit)
    {
        Checkout.ReferenceData("other-make");
        var random = new SeededRandom(1);
        Channel[] states = [Channel.CondenserFan, Channel.EvaporatorFan, Channel.HeaterPct, Channel.Defrost, Channel.Mains];
        Sample Altered(Sample one)
        {
            one[Channel.PowerW] *= unit switch { "larger" => 1.8, "smaller" => 0.55, _ => 1 };
            foreach (var channel in one.Channels)
            {
                var isLost = unit == "with holes" ? random.Below(7) == 0 : unit is not ("larger" or "smaller") && states.Contains(channel);
                one[channel] = isLost ? null : one[channel];
            }

            return one;
        }

        var fit = ProfileFit.Of([UnitLog.Of(Frozen.Value.Select(Altered))], Start, TestContext.Current.CancellationToken);

        Assert.InRange(Prediction.Of(fit.Profile, Start, [UnitLog.Of(Chilled.Value[..1440].Select(Altered))])!.WorstErrorPct, 0, 10);

        // The fans never ran fast, and the compressor lingered at 27 Hz each night without being at its limit.
        Assert.DoesNotContain("evaporator.fan_high_w", fit.Decided);
        Assert.Equal(Start.Compressor.MinimumHz, fit.Profile.Compressor.MinimumHz);
    }

    [Fact]
    public void A_make_that_keeps_much_superheat_at_its_lowest_speed_is_fitted_and_its_profile_reads_back()
    {
        var (earlier, later) = UnitLog.Of(Plain(approachK: 10)).Split(0.7);

        var fit = ProfileFit.Of([earlier], Start, TestContext.Current.CancellationToken);

        var prediction = Prediction.Of(fit.Profile, Start, [later])!;
        Assert.Equal(0, prediction.StarvedSamples);
        Assert.InRange(prediction.WorstErrorPct, 0, 5);
        Assert.InRange(prediction.SuctionPressure.UnfittedErrorPct, 15, 50);
        Assert.Equal(fit.Profile, UnitProfile.Parse(JsonSerializer.Serialize(fit.Profile, Json.Options), "fitted"));
    }

    [Fact]
    public void A_coil_that_is_starved_on_purpose_is_not_predicted() =>
        Assert.Null(Prediction.Of(Start, Start, [UnitLog.Of(Plain(approachK: 28))]));

    [Theory]
    [InlineData("power_w", 0.001, "power_w is about 1.7, and must be from 100 to 30000")]
    [InlineData("compressor_hz", 0, "The compressor runs in 0 samples")]
    [InlineData("condenser_fan", 0, "with both fans on")]
    [InlineData("discharge_bar", double.NaN, "It has no discharge_bar")]
    [InlineData("suction_bar", 1.6, "not those of R134a")]
    public void A_refusal_names_what_is_wrong(string name, double factor, string reason)
    {
        var log = UnitLog.Of(Plain(approachK: 5).Select(one =>
        {
            one[ChannelInfo.Named(name)!.Channel] *= factor;
            return one;
        }));

        Assert.Contains(reason, string.Join(' ', Shortfalls.ForProfile([log], [log], Start)));
    }

    [Fact]
    public void Steady_running_is_held_out_even_if_the_log_ends_without_any()
    {
        var log = UnitLog.Of(Plain(approachK: 5).Select((one, index) =>
        {
            one[Channel.CondenserFan] = index < 100 ? 1 : 0;
            return one;
        }));

        var (earlier, later) = log.SplitSteady(0.7);

        Assert.Equal((70, 30), (earlier.Steady.Length, later.Steady.Length));
        Assert.True(earlier.Samples[^1].Time < later.Samples[0].Time);
    }

    [Fact]
    public void A_gap_does_not_make_a_short_log_long()
    {
        var log = UnitLog.Of(Plain(approachK: 5).Where((_, index) => index is < 37 or >= 251));

        Assert.Equal("It is too short: 7 hours, and 12 are needed.", Assert.Single(Shortfalls.ForProfile([log], [log], Start)));
    }

    [Fact]
    public void A_fan_that_is_logged_only_when_it_changes_keeps_its_speed()
    {
        var log = UnitLog.Of(Plain(approachK: 5).Select((one, index) =>
        {
            one[Channel.CondenserFan] = index switch { 0 => 2, 3 => 1, _ => null };
            return one;
        }));

        Assert.Equal([2, 2, 2, 1, 1], log.Samples[..5].Select(one => UnitLog.Fans(one).Condenser));
    }

    private static Sample[] FiveDays(string number) =>
    [
        .. SampleFile.Read(Path.Combine(Checkout.ReferenceData("other-make"), $"TSTU{number}.csv.gz"), new ReadOptions(), _ => { })
            .Take(5 * 1440).Select(one => one.Sample),
    ];

    // A day of chilled cargo at 20 Hz, by rules of thumb that owe nothing to our model.
    private static IEnumerable<Sample> Plain(double approachK) => Enumerable.Range(0, 288).Select(step =>
    {
        static double Bar(double celsius) => R134a.SaturatedAt(celsius).Pressure / Units.PascalsPerBar;
        var swingK = 5 * Math.Sin(step * Math.Tau / 288);
        return new Sample(DateTimeOffset.UnixEpoch.AddMinutes(5 * step))
        {
            [Channel.ReturnC] = 5,
            [Channel.SupplyC] = 3.8,
            [Channel.AmbientC] = 25 + swingK,
            [Channel.CompressorHz] = 20,
            [Channel.CondenserFan] = 1,
            [Channel.SuctionBar] = Bar(5 - approachK),
            [Channel.DischargeBar] = Bar(32 + swingK),
            [Channel.PowerW] = 1700 + (15 * swingK),
        };
    });
}
