using Reefer.Telemetry;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Samples;

namespace Reefer.Reports.Trips;

/// <summary>One container's temperatures, oldest first.</summary>
/// <param name="Series">In the order of the file's columns.</param>
/// <param name="Times">Of the rows that hold a temperature.</param>
/// <param name="Defrosts">The times at which the unit said that it was defrosting.</param>
internal sealed record TripRecord(
    string Container, IReadOnlyList<Series> Series, IReadOnlyList<DateTimeOffset> Times, IReadOnlyList<DateTimeOffset> Defrosts)
{
    /// <summary>Nine years at one a minute. They are held in memory, at 16 bytes a temperature.</summary>
    public const int MostRows = 5_000_000;

    private static readonly Channel[] Switches = [.. Zone.All.Select(zone => zone.On)];

    /// <summary>The times at which a zone was switched off, by the channel of its switch.</summary>
    public IReadOnlySet<(Channel Switch, DateTimeOffset Time)> SwitchedOff { get; init; } = new HashSet<(Channel, DateTimeOffset)>();

    /// <summary>Chilled cargo too, as a truck does. Its supply air is then kelvins under the set point whenever it runs.</summary>
    public bool HoldsReturnAir { get; init; }

    /// <summary>The evaporator fans' speed at each time at which it is recorded, or at which the power is off.</summary>
    public IReadOnlyDictionary<DateTimeOffset, int> FanSpeeds { get; init; } = new Dictionary<DateTimeOffset, int>();

    /// <summary>Those of a multi-temperature unit that have their air and a set point.</summary>
    public IEnumerable<Zone> Zones => Zone.All.Where(zone => this[zone.AirC] is not null && this[zone.SetpointC] is not null);

    public Series? this[Channel channel] => Series.FirstOrDefault(series => series.Channel == channel && series.Points.Count > 0);

    /// <param name="mostTemperatures">For a host that must bound its memory.</param>
    /// <exception cref="BadInputException">They are of several containers, too many, or without a temperature.</exception>
    public static TripRecord Of(IEnumerable<Reading> readings, InputFile file, Action<string> note, int mostTemperatures = int.MaxValue)
    {
        var (first, rows, temperatures, isOtherKind) = ((Reading?)null, 0, 0, false);
        List<Point>[] points = [];
        List<DateTimeOffset> defrosts = [];
        HashSet<(Channel, DateTimeOffset)> off = [];
        Dictionary<DateTimeOffset, int> fans = [];
        foreach (var reading in readings)
        {
            points = first is null ? [.. reading.Columns.Select(_ => new List<Point>())] : points;
            first ??= reading;
            if (reading.Container != first.Value.Container)
            {
                var wayOut = file.Words.Ask(FileOption.Container);
                throw file.Problem($"It holds {Quoted.Text(reading.Container)} and another. {wayOut} with one.")
                    .SettledBy(FileOption.Container);
            }

            if (++rows > MostRows || temperatures > mostTemperatures)
            {
                throw file.Problem($"It has over {(rows > MostRows ? $"{MostRows} rows" : $"{mostTemperatures} temperatures")}. Split it.");
            }

            foreach (var (index, column) in reading.Columns.Index())
            {
                if (column.IsTemperature && reading.Values[index] is { } value)
                {
                    points[index].Add(new(reading.Time.UtcDateTime, value));
                    temperatures++;
                }
                else if (column.Channel == Channel.Defrost && reading.Values[index] > 0)
                {
                    defrosts.Add(reading.Time);
                }
                else if (column.Channel == Channel.EvaporatorFan && reading.Values[index] is { } speed)
                {
                    fans.TryAdd(reading.Time, (int)speed);
                }
                else if (column.Channel == Channel.Mains && reading.Values[index] == 0)
                {
                    fans[reading.Time] = 0;
                }
                else if (column.Channel is { } channel && reading.Values[index] == 0 && Switches.Contains(channel))
                {
                    off.Add((channel, reading.Time));
                }
                else if (column.Channel == Channel.UnitKind && reading.Values[index] is { } kind)
                {
                    isOtherKind = kind > 0;
                }
            }
        }

        List<Series> series = [.. (first?.Columns ?? []).Zip(points).Where(pair => pair.First.IsTemperature)
            .Select(pair => new Series(pair.First.Name, pair.First.Channel, [.. pair.Second.Distinct().OrderBy(point => point.Time)]))];
        if (series.Sum(one => one.Points.Count) < points.Sum(list => list.Count))
        {
            note(file.About("A reading that is repeated, with the same time and value, counts once."));
        }

        List<DateTimeOffset> times = [.. series.SelectMany(one => one.Points).Select(point => point.At).Distinct().Order()];
        return times.Count > 0
            ? new(first!.Value.Container, series, times, [.. defrosts.Order()])
            {
                SwitchedOff = off,
                HoldsReturnAir = isOtherKind,
                FanSpeeds = fans,
            }
            : throw file.Problem(
                $"No temperature was found. If a column holds one, name it: {file.Words.With(FileOption.Column, "NAME=cargo1_c")}.")
                .SettledBy(FileOption.Column);
    }

    /// <summary>The temperatures that tell of the hold. Those of the machine are the technician's.</summary>
    /// <param name="samples">Oldest first.</param>
    /// <returns>Null if there is none.</returns>
    public static async Task<TripRecord?> OfAsync(string container, IAsyncEnumerable<Sample> samples)
    {
        Channel[] channels =
        [
            Channel.SetpointC, Channel.SupplyC, Channel.ReturnC, Channel.Cargo1C, Channel.Cargo2C, Channel.Cargo3C,
            .. Zone.All.SelectMany(zone => (Channel[])[zone.SetpointC, zone.AirC]), Channel.AmbientC,
        ];
        var points = Array.ConvertAll(channels, _ => new List<Point>());
        List<DateTimeOffset> times = [], defrosts = [];
        HashSet<(Channel, DateTimeOffset)> off = [];
        var isOtherKind = false;
        Dictionary<DateTimeOffset, int> fans = [];
        await foreach (var sample in samples)
        {
            var any = false;
            for (var index = 0; index < channels.Length; index++)
            {
                if (sample[channels[index]] is { } value)
                {
                    points[index].Add(new(sample.Time.UtcDateTime, value));
                    any = true;
                }
            }

            if ((sample[Channel.Mains] == 0 ? 0 : sample[Channel.EvaporatorFan]) is { } speed)
            {
                fans[sample.Time] = (int)speed;
            }

            isOtherKind = any ? sample.IsOfOtherKind : isOtherKind;
            times.AddRange(any ? [sample.Time] : []);
            defrosts.AddRange(sample[Channel.Defrost] > 0 ? [sample.Time] : []);
            off.UnionWith(sample.HasZones ? Switches.Where(on => sample[on] == 0).Select(on => (on, sample.Time)) : []);
        }

        var series = channels.Zip(points, (channel, list) => new Series(ChannelInfo.Of(channel).Name, channel, list));
        return times.Count == 0
            ? null
            : new(container, [.. series.Where(one => one.Points.Count > 0)], times, defrosts)
            {
                SwitchedOff = off,
                HoldsReturnAir = isOtherKind,
                FanSpeeds = fans,
            };
    }
}

/// <param name="Name">As the file has it.</param>
/// <param name="Channel">Null for a temperature that is none of a reefer's.</param>
internal sealed record Series(string Name, Channel? Channel, IReadOnlyList<Point> Points);

/// <param name="Time">In UTC.</param>
internal readonly record struct Point(DateTime Time, double Celsius)
{
    public DateTimeOffset At => new(Time, TimeSpan.Zero);
}
