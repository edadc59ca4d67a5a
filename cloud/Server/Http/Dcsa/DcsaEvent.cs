using System.Globalization;
using System.Text.Json.Serialization;
using Reefer.Cloud.Core.Exports;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Http.Dcsa;

/// <summary>An event as DCSA's Reefer Commercial Events 1.0.0-Beta-1 has it. Its schema allows no null.</summary>
internal sealed record DcsaEvent(DcsaMetadata Metadata, DcsaPayload Payload)
{
    public const string Measured = "MEAS", Adjusted = "ADJU";

    private const string Celsius = "CEL", TimeInId = "yyyyMMdd'T'HHmmssfff'Z'";

    public static DcsaEvent Of(ReeferEvent one, DcsaPublisher publisher)
    {
        var (sample, code) = (one.Sample, one.IsMeasurement ? Measured : Adjusted);
        var id = $"{one.Container}-{sample.Time.ToString(TimeInId, CultureInfo.InvariantCulture)}-{code}";
        static string Degrees(double value) => value.ToString("0.0####", CultureInfo.InvariantCulture);
        return new(
            new(id, sample.Time, "REEFER", publisher, publisher == DcsaPublisher.Unnamed ? "SVP" : "CA"),
            new("ACT", sample.Time, code, one.Container.Value)
            {
                Measurements = one.IsMeasurement
                    ? new(Celsius)
                    {
                        Temperature = one.TemperatureC,
                        Ambient = sample[Channel.AmbientC],
                        Humidity = sample[Channel.HumidityPct],
                    }
                    : null,
                Setpoints = sample[Channel.SetpointC] is { } setpointC ? new(Celsius) { Temperature = setpointC } : null,
                GeoLocation = (sample[Channel.Latitude], sample[Channel.Longitude]) is ({ } latitude, { } longitude)
                    ? new(Degrees(latitude), Degrees(longitude))
                    : null,
            });
    }

    /// <summary>Null for an id that is none of ours.</summary>
    public static EventPlace? PlaceOf(string id) =>
        id.Split('-') is [var container, var written, (Measured or Adjusted) and var code]
        && ContainerNumber.TryParse(container, out var number, out _) && number.Value == container
        && DateTimeOffset.TryParseExact(written, TimeInId, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? new(time, container, code == Measured)
            : null;
}

internal sealed record DcsaMetadata(
    [property: JsonPropertyName("eventID")] string EventId,
    [property: JsonPropertyName("eventCreatedDateTime")] DateTimeOffset Created,
    [property: JsonPropertyName("eventType")] string EventType,
    DcsaPublisher Publisher,
    [property: JsonPropertyName("publisherRole")] string PublisherRole);

internal sealed record DcsaPayload(
    [property: JsonPropertyName("eventClassifierCode")] string Classifier,
    [property: JsonPropertyName("eventDateTime")] DateTimeOffset Time,
    [property: JsonPropertyName("reeferEventTypeCode")] string Code,
    [property: JsonPropertyName("equipmentReference")] string Container)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DcsaValues? Measurements { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DcsaValues? Setpoints { get; init; }

    [JsonPropertyName("geoLocation")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DcsaLocation? GeoLocation { get; init; }
}

internal sealed record DcsaValues([property: JsonPropertyName("temperatureUnit")] string TemperatureUnit)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Temperature { get; init; }

    [JsonPropertyName("ambientTemperature")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Ambient { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Humidity { get; init; }
}

/// <summary>The schema wants text, although its own examples give numbers.</summary>
internal sealed record DcsaLocation(string Latitude, string Longitude);

internal sealed record DcsaPublisher(
    [property: JsonPropertyName("carrierCode")] string CarrierCode,
    [property: JsonPropertyName("carrierCodeListProvider")] string CodeList)
{
    /// <summary>The schema wants a code whether or not the publisher is a carrier. This one is a placeholder.</summary>
    public static DcsaPublisher Unnamed { get; } = new("ZZZZ", "NMFTA");

    /// <exception cref="BadInputException">It is not a carrier's code.</exception>
    public static DcsaPublisher Parse(string option, string? code) =>
        code is null ? Unnamed
        : code.Length is 3 or 4 && code.All(char.IsAsciiLetterOrDigit) ? new(code.ToUpperInvariant(), code.Length == 3 ? "SMDG" : "NMFTA")
        : throw new BadInputException($"{option} cannot be {Quoted.Text(code)}. Give a SCAC of four letters, or an SMDG code of three.");
}
