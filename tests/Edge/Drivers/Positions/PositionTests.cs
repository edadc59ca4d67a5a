using System.IO.Ports;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.Extensions.Time.Testing;
using Reefer.Edge.Drivers;
using Reefer.Edge.Drivers.Lines;
using Reefer.Edge.Drivers.Positions;
using Reefer.Edge.Tests.Harness;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Tests.Drivers.Positions;

public class PositionTests
{
    private const string Aarhus = "$GPGGA,120000,5609.000,N,01013.500,E,1,08,0.9,5.4,M,40.0,M,,*49";
    private const string Report = """{"class":"TPV","mode":3,"time":"2026-03-02T12:00:00.000Z","lat":56.15,"lon":10.225}""";

    private readonly FakeTimeProvider _clock = new(Rig.Midnight);

    [Theory]
    [InlineData("GNRMC,120000.00,A,3351.000,S,07130.600,W,12.0,84.4,020326,,,A", -33.85, -71.51)]
    [InlineData("GPRMC,120000,A,0000.600,S,00000.300,W,0,0,020326,,", -0.01, -0.005)]
    [InlineData("BDGGA,120000,0115.000,N,10345.000,E,2,08,0.9,5.4,M,40.0,M,,", 1.25, 103.75)]
    [InlineData("IIGLL,5609.000,N,18000.000,W,120000,A", 56.15, -180)]
    [InlineData("GNGNS,120000,5609.000,N,01013.500,E,NA,10,0.9,5.4,40.0,,", 56.15, 10.225)]
    public void A_sentence_gives_its_position(string body, double latitude, double longitude)
    {
        var (north, east) = Nmea.Read($"\\s:bridge*00\\{Sentence(body)} ")!.Value.Degrees!.Value;

        Assert.Equal((latitude, longitude), (Math.Round(north, 9), Math.Round(east, 9)));
    }

    [Theory]
    [InlineData("GPRMC,120000,V,5609.000,N,01013.500,E,0,0,020326,,")]
    [InlineData("GPRMC,120000,A,5609.000,N,01013.500,E,0,0,020326,,,E")]
    [InlineData("GPGGA,120000,5609.000,N,01013.500,E,8,08,0.9,5.4,M,40.0,M,,")]
    [InlineData("GPGGA,,,,,,0,00,99.99,,,,,,")]
    [InlineData("GPGGA,120000,5669.000,N,01013.500,E,1,08")]
    [InlineData("GPGGA,120000,9100.000,N,01013.500,E,1,08")]
    [InlineData("GPGGA,120000,NaN,N,01013.500,E,1,08")]
    [InlineData("GPGGA,120000,5609.000,E,01013.500,N,1,08")]
    [InlineData("PGRMC,120000,A,5609.000,N,01013.500,E")]
    [InlineData("GPWPL,5609.000,N,01013.500,E,QUAY")]
    [InlineData("")]
    public void What_is_no_fix_gives_no_position(string body) => Assert.Null(Nmea.Read(Sentence(body))?.Degrees);

    [Fact]
    public void No_damage_to_one_character_and_no_cut_moves_a_position()
    {
        var whole = Nmea.Read(Aarhus);
        Assert.NotNull(whole?.Degrees);
        for (var at = 0; at < Aarhus.Length; at++)
        {
            Assert.Null(Nmea.Read(Aarhus[..at]));
            foreach (var other in "0159.,$*NSEW-\0ÿ")
            {
                Assert.Contains(Nmea.Read($"{Aarhus[..at]}{other}{Aarhus[(at + 1)..]}"), new[] { null, whole });
            }
        }
    }

    [Theory]
    [InlineData("\"mode\":3", "\"mode\":1")]
    [InlineData("\"mode\":3", "\"mode\":3,\"status\":5")]
    [InlineData("56.15", "96.15")]
    [InlineData("56.15", "\"north\"")]
    [InlineData("TPV", "GST")]
    [InlineData("}", "")]
    public void A_report_of_gpsd_that_is_no_fix_gives_no_position(string good, string bad) =>
        Assert.Null(Gpsd.Read(Report.Replace(good, bad, StringComparison.Ordinal))?.Degrees);

    [Fact]
    public void A_fix_is_absent_once_it_is_old_even_if_it_is_repeated_and_at_once_when_the_receiver_has_lost_it()
    {
        var fixes = new FixKeeper(Nmea.Read, _clock);
        void Hear(string text) => fixes.Take(Encoding.Latin1.GetBytes($"{text}\r\n"));
        Hear(new string('\xFF', 100_000));
        for (var second = 0; second <= 61; second++)
        {
            Hear(Aarhus);
            Assert.Equal((second <= 10, second > 60), (fixes.Position is not null, fixes.IsSilent));
            _clock.Advance(TimeSpan.FromSeconds(1));
        }

        Hear(Sentence("GPGLL,5609.000,N,01013.500,E,120102,A"));
        Assert.NotNull(fixes.Position);
        Hear(Sentence("GPGLL,,,,,120103,V"));
        Assert.Equal((false, false), (fixes.Position is not null, fixes.IsSilent));
    }

    [Theory]
    [InlineData("serial")]
    [InlineData("tcp")]
    [InlineData("gpsd")]
    public async Task The_position_joins_the_readings_and_a_receiver_that_falls_silent_is_a_fault(string kind)
    {
        using var deadline = Rig.Deadline();
        using var folder = new TemporaryFolder();
        using var pair = kind == "serial" ? await Peer.SerialPairAsync(folder.File("a"), folder.File("b")) : null;
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var port = new SerialAddress(folder.File("a"), 4800, Parity.None);
        LineAddress line = pair is null ? new TcpAddress("127.0.0.1", ((IPEndPoint)listener.LocalEndpoint).Port) : port;
        using var driver = new PositionedDriver(new SimulatedDriver(Rig.Frozen), new Receiver(new(line, kind == "gpsd"), _clock));
        var patience = TimeSpan.FromSeconds(60);
        using var sender = pair is null
            ? new SocketLine(await listener.AcceptSocketAsync(deadline.Token), patience)
            : (port with { Device = folder.File("b") }).Open(patience);
        if (kind == "gpsd")
        {
            var asked = new byte[7];
            new Deadline(patience).Fill(sender, asked);
            Assert.Equal("?WATCH=", Encoding.ASCII.GetString(asked));
        }

        // As a receiver does, it sends whether or not the port is open yet.
        using var turns = new PeriodicTimer(TimeSpan.FromMilliseconds(20));
        while (driver.Read(Rig.Midnight)[Channel.Latitude] is null && await turns.WaitForNextTickAsync(deadline.Token))
        {
            sender.Write(Encoding.ASCII.GetBytes($"{(kind == "gpsd" ? Report : Aarhus)}\r\n"));
        }

        var sample = driver.Read(Rig.Midnight).Rounded();
        Assert.Equal((56.15, 10.225, 0), (sample[Channel.Latitude], sample[Channel.Longitude], driver.Faults.Count));
        _clock.Advance(TimeSpan.FromSeconds(61));
        Assert.Null(driver.Read(Rig.Midnight)[Channel.Latitude]);
        Assert.Equal("position", Assert.Single(driver.Faults).Kind);
    }

    private static string Sentence(string body) => $"${body}*{Nmea.Checksum(body):x2}";
}
