using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Exports;
using Reefer.Cloud.Server.Http.Access;
using Reefer.Cloud.Server.Http.Customers;
using Reefer.Cloud.Server.Work;
using Reefer.Reports.Pdf;
using Reefer.Reports.Trips;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Http.Exports;

/// <summary>What can be taken away of one container: its certificate, a trip report and its samples.</summary>
internal sealed class ExportRoutes(IStore store, Dispatcher dispatcher, HeavyWork reports, TimeProvider clock)
{
    private const string Container = "/containers/{id}";

    private delegate Task<ContainerHistory> Finder(string id, HttpContext context);

    public void Map(RouteGroupBuilder api)
    {
        api.MapGet($"{Container}/inspection/certificate.pdf", CertificateAsync)
            .WithSummary("Its inspection on paper, with room to sign for the visual part.").Gives(Download.PdfType);
        Map(api, WholeAsync);
        Map(api.MapGroup("").OnlyForCustomers(), CustomersAsync);
    }

    private static async Task SamplesAsync(ContainerHistory history, string? from, string? to, HttpContext context)
    {
        var range = Query.Range(from, to);
        var samples = history.SamplesAsync(range, context.RequestAborted);
        var isOrdinary = history.Latest is not { } latest || (!latest.HasZones && latest[Channel.UnitKind] is null);
        var channels = isOrdinary ? Zone.Others : Enum.GetValues<Channel>();
        await Download.CsvAsync(context.Response, history.Container.Value, samples, text =>
        {
            var writer = new SampleCsvWriter(text, history.Container.Value, channels);
            return sample => writer.Write(sample);
        });
    }

    private void Map(RouteGroupBuilder api, Finder find)
    {
        Task<T> Report<T>(string id, ReportQuery query, HttpContext context, Func<StoredReport, T> answer) => reports.RunAsync(
            context,
            async () => answer(await StoredReport.ReadAsync(await find(id, context), query, clock.GetUtcNow(), context.RequestAborted)));
        Task<TripReport> Json(string id, [AsParameters] ReportQuery query, HttpContext context) =>
            Report(id, query, context, stored => stored.Report);
        Task<IResult> Pdf(string id, [AsParameters] ReportQuery query, HttpContext context) => Report(id, query, context, stored =>
            Download.Pdf(
                FormattableString.Invariant($"{stored.Report.Container}-trip-{stored.Report.First:yyyy-MM-dd}"),
                output => TripPdf.Write(stored.Report, stored.Record, stored.Band, output, stored.Trip)));
        async Task Csv(string id, string? from, string? to, HttpContext context) =>
            await SamplesAsync(await find(id, context), from, to, context);

        api.MapGet($"{Container}/report", Json)
            .WithSummary("What the temperatures came to on the trip with this start, or between two times; else on the newest trip.");
        api.MapGet($"{Container}/report.pdf", Pdf).WithSummary("The same on paper, with a chart.").Gives(Download.PdfType);
        api.MapGet($"{Container}/samples.csv", Csv).WithSummary("Its samples as one file, from and to included.").Gives(Download.CsvType);
    }

    private async Task<ContainerHistory> WholeAsync(string id, HttpContext context) =>
        await ContainerHistory.OfAsync(store, await Enrolled.FindAsync(store, id, context.RequestAborted), context.RequestAborted);

    private async Task<ContainerHistory> CustomersAsync(string id, HttpContext context)
    {
        var consignment = await Enrolled.FindForCustomerAsync(store, id, context.GetCustomer(), clock.GetUtcNow(), context.RequestAborted);
        return await ContainerHistory.OfAsync(store, consignment, context.RequestAborted);
    }

    private async Task<IResult> CertificateAsync(string id, CancellationToken cancellation)
    {
        var container = (await Enrolled.FindAsync(store, id, cancellation)).Container;
        var inspection = await dispatcher.InspectAsync(container, cancellation);
        var findings = await store.Diagnoses.ReadFindingsAsync(container, cancellation);
        return Download.Pdf(
            $"{container}-certificate",
            output => CertificatePdf.Write([(container.Value, inspection, findings)], output, clock.GetUtcNow()));
    }
}
