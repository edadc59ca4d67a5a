using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Reefer.Cloud.Server.Http.Dcsa;

/// <summary>Tells the OpenAPI document of the parameters that DCSA's routes read for themselves, and of their errors.</summary>
internal static class DcsaDescription
{
    public static async Task AmendAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        var path = $"/{context.Description.RelativePath}";
        if (!path.StartsWith(DcsaForm.Base, StringComparison.Ordinal))
        {
            return;
        }

        var error = new OpenApiMediaType { Schema = await context.GetOrCreateSchemaAsync(typeof(DcsaError), null, cancellation) };
        operation.Responses!["default"] = new OpenApiResponse
        {
            Description = "An error, in DCSA's form.",
            Content = new Dictionary<string, OpenApiMediaType> { ["application/json"] = error },
        };
        if (path == $"{DcsaForm.Base}/events")
        {
            static OpenApiParameter Text(string name, string? format) => new()
            {
                Name = name,
                In = ParameterLocation.Query,
                Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = format },
            };
            operation.Parameters =
                [.. DcsaQuery.Times.Select(name => Text(name, "date-time")), .. DcsaQuery.Others.Select(name => Text(name, null))];
        }
    }
}
