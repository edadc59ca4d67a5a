using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.OpenApi;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Server.Http.Access;
using Reefer.Cloud.Server.Http.Exports;
using Reefer.Reports.Pdf;
using Reefer.Reports.Trips;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Http.Uploads;

/// <summary>What can be done with a user's file. Each request brings the file, and only an import keeps anything of it.</summary>
internal sealed class UploadRoutes(IStore store, IWorkHost host, HeavyWork uploads, HeavyWork reports, TimeProvider clock)
{
    /// <summary>A report holds them in memory. A year of minutes with 13 temperatures has 7 million.</summary>
    private const int MostTemperatures = 10_000_000;

    private readonly SampleImport _import = new(store, clock);

    public void Map(RouteGroupBuilder api)
    {
        // The audit trail gets the file's name in place of the body.
        api.WithMetadata(new SecretBody()).AddOpenApiOperationTransformer((operation, _, _) => Describe(operation));
        api.MapPost("/uploads/check", CheckAsync)
            .WithSummary("Say what a file holds and how it is read. Nothing is stored.").WithMetadata(new LeastRole(Role.Viewer));
        api.MapPost("/uploads/report.pdf", ReportAsync)
            .WithSummary("A trip report of a file. Nothing is stored.").Gives(Download.PdfType).WithMetadata(new LeastRole(Role.Viewer));
        api.MapPost("/uploads/import", ImportAsync)
            .WithSummary("Store a file's samples. Doing it twice changes nothing. Needs the role operator or admin.")
            .WithMetadata(new LeastRole(Role.Operator));
    }

    private static Task Describe(OpenApiOperation operation)
    {
        var (file, text) = (new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" }, JsonSchemaType.String);
        var form = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Required = new HashSet<string> { Upload.FilePart },
            Properties = new Dictionary<string, IOpenApiSchema> { [Upload.FilePart] = file },
        };
        operation.Parameters = [];
        foreach (var (name, description) in UploadedReadings.Fields)
        {
            var schema = name == FileOption.Column.Field || name == FileOption.Treatment.Field
                ? new OpenApiSchema { Type = JsonSchemaType.Array, Items = new OpenApiSchema { Type = text } }
                : new OpenApiSchema { Type = text };
            form.Properties[name] = schema;
            operation.Parameters.Add(
                new OpenApiParameter { Name = name, In = ParameterLocation.Query, Description = description, Schema = schema });
        }

        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Description = $"Text or a workbook of up to {Upload.MostBytes / 1_000_000} MB. A form may hold the parameters too.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["multipart/form-data"] = new() { Schema = form },
                ["application/octet-stream"] = new() { Schema = file },
            },
        };
        return Task.CompletedTask;
    }

    private Task<T> WithFileAsync<T>(HttpRequest request, Func<UploadedReadings, Task<T>> work) =>
        uploads.RunAsync(request.HttpContext, async () =>
        {
            await using var upload = await Upload.ReceiveAsync(request);
            using var readings = new UploadedReadings(upload, request.HttpContext.RequestAborted);
            request.HttpContext.Describe(readings.File.Name);
            return await work(readings);
        });

    private Task<UploadCheck> CheckAsync(HttpRequest request, CancellationToken cancellation) =>
        WithFileAsync(request, upload => UploadCheck.OfAsync(upload, _import, cancellation));

    private Task<IResult> ReportAsync(HttpRequest request) => WithFileAsync(request, upload => reports.RunAsync(request.HttpContext, () =>
    {
        var record = TripRecord.Of(upload.Read(keepsAnyTemperature: true), upload.File, upload.Note, MostTemperatures);
        var band = Band.Of(record, upload.Terms.SetpointC, upload.Terms.ToleranceK);
        var report = TripReport.Of(record, band, upload.Terms.Schedules);
        return Task.FromResult(Download.Pdf(
            FormattableString.Invariant($"trip-{report.First:yyyy-MM-dd}"), output => TripPdf.Write(report, record, band, output)));
    }));

    // The file is read to its end before anything is stored, so one that is refused leaves the store as it was.
    private Task<ImportResult> ImportAsync(HttpRequest request, CancellationToken cancellation) => WithFileAsync(request, async upload =>
    {
        Dictionary<string, ContainerNumber> containers = [];
        foreach (var reading in upload.Read(keepsAnyTemperature: false).Where(reading => !containers.ContainsKey(reading.Container)))
        {
            containers[reading.Container] = reading.StoreProblem(OptionWords.Form) is var (cause, option)
                ? throw upload.File.Problem($"{cause} Nothing was imported.").SettledBy(option)
                : ContainerNumber.Parse(reading.Container);
        }

        var samples = upload.Read(keepsAnyTemperature: false).Select(reading => (containers[reading.Container], reading.ToSample()));
        var result = await _import.RunAsync(samples, cancellation);
        request.HttpContext.Describe(
            containers.Count == 1 ? containers.Keys.Single() : upload.File.Name,
            new { File = upload.File.Name, result.Containers, result.Imported, result.Duplicates, result.Rejected });
        foreach (var container in containers.Values.Where(_ => result.Imported > 0))
        {
            await host.AskDiagnosisAsync(container, cancellation);
        }

        return result;
    });
}
