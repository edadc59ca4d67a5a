using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Reefer.Cloud.Tests.Rig;

internal static class Loopback
{
    /// <summary>For a test's stand-in of another party's service. Once started, it listens on a free port.</summary>
    public static WebApplication NewApp()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Services.AddRouting();
        return builder.Build();
    }
}
