using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Server.Http.Dcsa;
using Reefer.Cloud.Server.Http.Uploads;
using Reefer.Cloud.Server.Work;

namespace Reefer.Cloud.Server.Http.Exports;

/// <summary>Puts together the routes by which data comes and goes in bulk.</summary>
internal sealed class FileRoutes(IStore store, Dispatcher dispatcher, ServerOptions options) : IDisposable
{
    private readonly HeavyWork _reports = new(2, "reports"), _uploads = new(4, "uploads");

    public void Map(IEndpointRouteBuilder app)
    {
        new ExportRoutes(store, dispatcher, _reports, options.Clock).Map(app.MapGroup("/api/v1").WithTags("Reports"));
        new FleetExportRoutes(store, options.Clock, options.Access.WallClock).Map(app.MapGroup("/api/v1").WithTags("Fleet"));
        new UploadRoutes(store, dispatcher, _uploads, _reports, options.Clock).Map(app.MapGroup("/api/v1").WithTags("Uploads"));
        new DcsaRoutes(store, options).Map(app.MapGroup(DcsaForm.Base).WithTags("DCSA"));
    }

    public void Dispose()
    {
        _reports.Dispose();
        _uploads.Dispose();
    }
}
