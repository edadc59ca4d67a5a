using Microsoft.Extensions.Time.Testing;
using Reefer.Edge.Panel.Pins;
using Reefer.Telemetry;

namespace Reefer.Edge.Tests.Panel;

public sealed class PinGuardTests : IDisposable
{
    private const string Right = "481516", Wrong = "000000";

    private static readonly PinHash Pin = PinHash.Of(Right, rounds: 1000);

    private readonly TemporaryFolder _folder = new();
    private readonly FakeTimeProvider _clock = new();
    private readonly List<string> _told = [];

    [Fact]
    public void A_hash_is_salted_and_reads_back()
    {
        var line = PinHash.Read(new StringReader($"{Right}\r\n")).ToString();

        Assert.True(PinHash.Parse(line).Matches(Right));
        Assert.False(PinHash.Parse(line).Matches(Right + "0"));
        Assert.NotEqual(Pin.ToString(), PinHash.Of(Right, rounds: 1000).ToString());
    }

    [Theory]
    [InlineData("")]
    [InlineData("12345")]
    [InlineData("1234567890123")]
    [InlineData("12345a")]
    [InlineData("١٢٣٤٥٦")]
    public void What_is_no_PIN_is_not_hashed(string text) => Assert.Throws<BadInputException>(() => PinHash.Read(new StringReader(text)));

    [Fact]
    public void Five_wrong_PINs_lock_out_the_right_one_too_and_a_restart_does_not_help()
    {
        var guard = Started();
        Parallel.For(0, 20, _ => guard.Try(Wrong));

        Assert.Equal(TimeSpan.FromMinutes(1), guard.Try(Right)?.Wait);
        Assert.NotNull(Started().Try(Right)?.Wait);
        Assert.Single(_told);

        _clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Null(guard.Try(Right));
        Assert.Contains("before a wait: 4", Started().Try(Wrong)?.Reason);
    }

    [Fact]
    public void A_day_allows_no_more_than_35_tries()
    {
        var (guard, tries) = (Started(), 0);
        for (var step = 0; step < 24 * 60 * 6; step++)
        {
            tries += guard.Try(Wrong)?.Wait is null ? 1 : 0;
            _clock.Advance(TimeSpan.FromSeconds(10));
        }

        Assert.InRange(tries, 24, 35);
    }

    [Fact]
    public void A_torn_count_gives_no_fresh_tries()
    {
        File.WriteAllText(_folder.File(PinGuard.FileName), "");

        Assert.NotNull(Started().Try(Right)?.Wait);
    }

    public void Dispose() => _folder.Dispose();

    private PinGuard Started() => new(Pin, _folder.Path, _clock, _told.Add);
}
