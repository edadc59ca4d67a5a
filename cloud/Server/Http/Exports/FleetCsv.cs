using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Reefer.Diagnostics.Inspections;
using Reefer.Models.Faults;
using Reefer.Telemetry;
using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Http.Exports;

/// <summary>The list of containers as a table, each with its newest sample.</summary>
internal static class FleetCsv
{
    private static readonly ChannelInfo[] Channels = Array.ConvertAll(
        [
            Channel.SetpointC, Channel.SupplyC, Channel.ReturnC, Channel.AmbientC, Channel.Cargo1C, Channel.Cargo2C, Channel.Cargo3C,
            Channel.HumidityPct, Channel.Mains, Channel.PowerW, Channel.EnergyKwh, Channel.Latitude, Channel.Longitude,
            .. Zone.All.SelectMany(zone => zone.Channels),
        ],
        ChannelInfo.Of);

    /// <param name="withVerdict">Customers are not told of inspections.</param>
    public static Task SendAsync(HttpResponse response, IAsyncEnumerable<ContainerView> containers, bool withVerdict) =>
        Download.CsvAsync(response, "containers", containers, text =>
        {
            string[] verdict = withVerdict ? ["verdict"] : [];
            text.Write(Line(["container", "health", .. verdict, "problems", "online", "time", .. Channels.Select(info => info.Name)]));
            return view => text.Write(Line(
            [
                CsvCell.Text(view.Container),
                Name(view.Health),
                .. withVerdict ? [VerdictNames.Of(view.Verdict)] : verdict,
                CsvCell.Text(string.Join(' ', view.Faults.Select(FaultNames.Of).Concat(view.Conditions.Select(Name)))),
                view.Online ? "1" : "0",
                view.Latest is { } latest ? IsoTime.Format(latest.Time) : "",
                .. Channels.Select(info => view.Latest?[info.Channel]?.ToString("0.#####", CultureInfo.InvariantCulture) ?? ""),
            ]));
        });

    private static string Name<T>(T value)
        where T : Enum => JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}");

    private static string Line(string[] cells) => $"{string.Join(',', cells)}\n";
}
