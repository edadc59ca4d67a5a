using System.IO.Ports;
using System.Net;
using System.Text.RegularExpressions;
using Reefer.Edge.Drivers.Lines;
using Reefer.Edge.Drivers.Maps;
using Reefer.Edge.Drivers.Modbus;
using Reefer.Edge.Drivers.Serving;
using Reefer.Edge.Tests.Drivers.Maps;
using Reefer.Edge.Tests.Harness;

namespace Reefer.Edge.Tests.Drivers.Serving;

public class ServedUnitTests
{
    private readonly ServedUnit _unit = new(Rig.Frozen, MapFile.BuiltIn);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Mbpoll_reads_and_writes_our_server(bool isSerial)
    {
        using var folder = new TemporaryFolder();
        using var pair = isSerial ? await Peer.SerialPairAsync(folder.File("a"), folder.File("b")) : null;
        var port = new SerialAddress(folder.File("a"), 19_200, Parity.None);
        using var rtu = isSerial ? new RtuServer(port.Open(TimeSpan.FromSeconds(60)), 9, _unit.Answer) : null;
        using var tcp = new TcpServer(new IPEndPoint(IPAddress.Loopback, 0), 9, _unit.Answer);
        string[] line = isSerial ? ["-m", "rtu", "-P", "none", folder.File("b")] : ["-p", $"{tcp.Address.Port}", "127.0.0.1"];
        async Task<string> Mbpoll(string options, params string[] values)
        {
            using var peer = new Peer("mbpoll", ["-0", "-1", "-o", "10", "-a", "9", .. options.Split(' '), .. line, .. values]);
            var (code, output, error) = await peer.EndAsync();
            return code != 0 ? error : string.Join(' ', Regex.Matches(output, @"\[\d+\]:\s+(\S+)").Select(one => one.Groups[1].Value));
        }

        _unit.AdvanceTo(Rig.Midnight.AddMinutes(10));
        Assert.Equal("0xF8F8", await Mbpoll("-t 4:hex -r 0"));
        Assert.Equal("0x8000 0x8000 0xFFFF", await Mbpoll("-t 3:hex -r 8 -c 3"));
        Assert.Matches(@"^\d{3,4}$", await Mbpoll("-t 3:float -B -r 20"));

        Assert.Equal("", await Mbpoll("-t 4 -r 0", "400"));
        Assert.Equal("", await Mbpoll("-t 4 -r 10", "500", "1", "60"));
        var state = _unit.AdvanceTo(Rig.Midnight.AddSeconds(615));
        Assert.Equal((4, InCharge.Override), (state.SetpointC, state.InCharge));
        Assert.Equal("500 1 45", await Mbpoll("-t 4 -r 10 -c 3"));
        Assert.Equal("615 1", await Mbpoll("-t 3 -r 24 -c 2"));

        Assert.Contains("Illegal data value", await Mbpoll("-t 4 -r 0", "30000"));
        Assert.Contains("Illegal data address", await Mbpoll("-t 3 -r 25 -c 2"));
        Assert.Contains("Illegal function", await Mbpoll("-t 0 -r 0", "1"));
    }

    [Theory]
    [InlineData(10, new ushort[] { 3000, 1, 900 })]
    [InlineData(20, new ushort[] { 0, 0, 0, 10_000, 0, 2, 0, 60 })]
    public void The_worst_that_a_client_leaves_behind_expires_and_the_cargo_recovers(ushort address, ushort[] words)
    {
        Assert.Equal(16, Write(address, words)[0]);

        Assert.NotEqual(InCharge.OwnController, _unit.AdvanceTo(Rig.Midnight.AddSeconds(words[^1] - 1)).InCharge);
        Assert.Equal(InCharge.OwnController, _unit.AdvanceTo(Rig.Midnight.AddSeconds(words[^1])).InCharge);
        var later = _unit.AdvanceTo(Rig.Midnight.AddHours(3));
        Assert.Equal(-18, later.AirC, tolerance: 1);
        Assert.InRange(later.CargoMaxC, -18, -17.5);
    }

    [Theory]
    [InlineData(10, new ushort[] { 0, 1, 901 }, 3)]
    [InlineData(10, new ushort[] { 3001, 1, 60 }, 3)]
    [InlineData(10, new ushort[] { 0, 1, 60, 0 }, 2)]
    [InlineData(20, new ushort[] { 0, 0, 0, 0, 3, 0, 0, 30 }, 3)]
    [InlineData(27, new ushort[] { 61 }, 3)]
    [InlineData(65_535, new ushort[] { 1, 1 }, 2)]
    public void A_write_with_one_bad_value_is_refused_whole(ushort address, ushort[] words, byte code)
    {
        Assert.Equal([0x90, code], Write(address, words));
        Assert.Equal(InCharge.OwnController, _unit.AdvanceTo(Rig.Midnight).InCharge);
    }

    [Fact]
    public void Another_map_is_served_too_and_any_request_gets_an_answer()
    {
        var (unit, random) = (new ServedUnit(Rig.Frozen, Map.Of(Map.Foreign)), new Random(6));
        Assert.Equal([1, 1, 1], unit.Answer([1, 0, 7, 0, 1]));
        Assert.Equal([2, 1, 1], unit.Answer([2, 0, 3, 0, 1]));
        Assert.Equal([0x86, 2], unit.Answer([6, 0, 110, 0, 0]));

        byte[] likely = [0, 0, 0, 0, 1, 2, 3, 4, 6, 16, 100, 102, 110, 111, 255];
        for (var trial = 0; trial < 20_000; trial++)
        {
            var request = random.GetItems(likely, random.Next(1, 11));
            Assert.Equal(request[0] | 0x80, unit.Answer(request)[0] | 0x80);
        }
    }

    private byte[] Write(ushort address, ushort[] words) =>
        _unit.Answer([16, .. Protocol.Bytes(address, (ushort)words.Length), (byte)(2 * words.Length), .. Protocol.Bytes(words)]);
}
