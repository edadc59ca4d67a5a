using System.Globalization;
using System.Text.Json;
using Reefer.Edge.Configuration;
using Reefer.Edge.Drivers.Modbus;
using Reefer.Telemetry;
using static System.FormattableString;

namespace Reefer.Edge.Drivers.Maps;

/// <summary>Reads the points of one map, and refuses two that lie on the same register.</summary>
internal sealed class PointReader
{
    private const int MostMarks = 8;
    private const double LargestFactor = 1e9;

    private static readonly string[] KeysWithDefaults = ["order", "scale", "offset", "no_value", "bit", "codes"];

    private readonly List<Point> _points = [];

    /// <param name="states">How many the value has, if it is a choice: 3 for a fan.</param>
    public Point Read(ConfigSection parent, string key, int states = 0)
    {
        var section = parent.Section(key);
        if (Array.Find(KeysWithDefaults, section.IsNull) is { } blank)
        {
            throw section.Wrong(blank, "It is null, and a default in its place could give wrong values. Fill it in, or remove the key.");
        }

        var table = section.Text("table", Choice<Table>);
        var point = new Point(parent.NameOf(key), table, section.Whole("address", 0, ushort.MaxValue), NumberType.UInt16);
        if (table.HoldsBits())
        {
            section.AllowOnly("table", "address", "codes");
            point = states > 0 ? point : throw section.Wrong("table", "One bit cannot hold this value. Choose input or holding.");
        }
        else
        {
            section.AllowOnly("table", "address", "type", "order", "scale", "offset", "no_value", "bit", "codes");
            point = WithScale(WithOrder(point with { Type = section.Text("type", Choice<NumberType>) }, section), section);
            point = WithBit(point, section, states) with { NoValue = section.Has("no_value") ? Patterns(point, section, "no_value") : [] };
        }

        point = section.Has("codes") ? WithCodes(point, section, states) : point;
        if (point.End > ushort.MaxValue + 1)
        {
            throw section.Wrong("address", "Its second register would lie beyond 65535.");
        }

        if (_points.Find(other => Collide(point, other)) is { } taken)
        {
            throw section.Wrong("address", $"That is where {taken.Key} lies. A value of 32 bits takes two addresses.");
        }

        _points.Add(point);
        return point;
    }

    public Point Written(ConfigSection parent, string key, int states) => Written(parent, key, 0, states - 1, states);

    public Point Written(ConfigSection parent, string key, double least, double most, int states = 0)
    {
        var point = Read(parent, key, states);
        return point.Table != Table.Holding || point.Bit is not null
            ? throw parent.Wrong(key, "It is written to, so it must be a whole holding register, or two.")
            : Math.Abs(point.Nearest(least) - least ?? 1) > 0.5 || Math.Abs(point.Nearest(most) - most ?? 1) > 0.5
            ? throw parent.Wrong(key, Invariant($"With this type and scale it cannot hold the values from {least} to {most}."))
            : point;
    }

    /// <summary>Seconds that the unit counts down. Zero must be exact, as it hands the unit back.</summary>
    public Point Timer(ConfigSection parent, string key, int seconds) =>
        Written(parent, key, 0, seconds) is var point && point.Nearest(0) == 0
            ? point
            : throw parent.Wrong(key, "With this offset it cannot hold 0.");

    private static T Choice<T>(string text)
        where T : struct, Enum
    {
        var names = Enum.GetNames<T>().Select(name => name.ToLowerInvariant()).ToList();
        return names.Contains(text.ToLowerInvariant())
            ? Enum.Parse<T>(text, ignoreCase: true)
            : throw new BadInputException($"{Quoted.Text(text)} is not known. Choose from {string.Join(", ", names)}.");
    }

    private static bool Collide(Point one, Point other) =>
        one.Table == other.Table && one.Address < other.End && other.Address < one.End
        && (one.Bit is null || other.Bit is null || one.Bit == other.Bit || (one.Address, one.Width) != (other.Address, other.Width));

    // Makers differ, and the wrong order can give numbers that look right. So a value of two registers has no default.
    private static Point WithOrder(Point point, ConfigSection section) =>
        (point.Width, point.Width == 2 || section.Has("order") ? section.Text("order").ToUpperInvariant() : "AB") switch
        {
            (1, "AB") or (2, "ABCD") => point,
            (1, "BA") or (2, "BADC") => point with { SwapsBytes = true },
            (2, "CDAB") => point with { SwapsWords = true },
            (2, "DCBA") => point with { SwapsWords = true, SwapsBytes = true },
            (1, _) => throw section.Wrong("order", "For one register it must be AB or BA. A is the highest byte."),
            _ => throw section.Wrong("order", "For two registers it must be ABCD, CDAB, BADC or DCBA. A is the highest byte."),
        };

    private static Point WithScale(Point point, ConfigSection section)
    {
        var scale = section.Has("scale") ? section.Number("scale", -LargestFactor, LargestFactor) : 1;
        return Math.Abs(scale) >= 1 / LargestFactor
            ? point with { Scale = scale, Offset = section.Has("offset") ? section.Number("offset", -LargestFactor, LargestFactor) : 0 }
            : throw section.Wrong("scale", "It must not be 0, nor nearer to it than 1e-9.");
    }

    private static Point WithBit(Point point, ConfigSection section, int states) =>
        !section.Has("bit") ? point
        : states == 0 ? throw section.Wrong("bit", "One bit cannot hold this value.")
        : point is { Type: NumberType.UInt16 or NumberType.UInt32, Scale: 1, Offset: 0 }
        ? point with { Bit = section.Whole("bit", 0, (16 * point.Width) - 1) }
        : throw section.Wrong("bit", "It goes with uint16 or uint32, without scale or offset.");

    private static Point WithCodes(Point point, ConfigSection section, int states)
    {
        if (states == 0 || point is not { Scale: 1, Offset: 0 })
        {
            throw section.Wrong("codes", "They are for a choice, such as a fan's speed, and do not go with scale or offset.");
        }

        var isOneBit = point.Bit is not null || point.Table.HoldsBits();
        var patterns = Patterns(point, section, "codes");
        return patterns.Length == states && patterns.Distinct().Count() == states && !patterns.Intersect(point.NoValue).Any()
            && !(isOneBit && patterns.Max() > 1)
            ? point with { Codes = [.. patterns.Select(point.RawOf)] }
            : throw section.Wrong("codes", $"Give {states} different numbers that the register can hold, for the values from 0 up.");
    }

    // A number as the type reads it, or the bits in hexadecimal.
    private static uint[] Patterns(Point point, ConfigSection section, string key)
    {
        uint? Pattern(JsonElement item) => item.ValueKind switch
        {
            JsonValueKind.Number when item.TryGetDouble(out var raw) => point.PatternOf(raw),
            JsonValueKind.String when item.GetString() is ['0', 'x' or 'X', .. var digits] && digits.Length <= 4 * point.Width
                && uint.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var bits) => bits,
            _ => null,
        };

        var advice = $"It must be a list of at most {MostMarks} raw numbers that fit the type, like [32767] or [\"0x7FFF\"].";
        return section.Items(key) is { Length: <= MostMarks } items
            ? [.. items.Select(item => Pattern(item) ?? throw section.Wrong(key, advice))]
            : throw section.Wrong(key, advice);
    }
}
