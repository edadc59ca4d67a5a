using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server.Http.Customers;
using Reefer.Cloud.Server.Http.Dcsa;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Http;

/// <summary>
/// Tells the OpenAPI document what it cannot see from the routes: the sign-in, the problems, and what our converters write.
/// </summary>
internal static class ApiDescription
{
    private const string Scheme = "token";

    public static void Configure(OpenApiOptions options) => options
        .AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new OpenApiInfo { Title = "Reefer Twin", Version = "1" };
            document.Servers = [];
            document.AddComponent<IOpenApiSecurityScheme>(
                Scheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
            return Task.CompletedTask;
        })
        .AddOperationTransformer(DescribeOperationAsync)
        .AddSchemaTransformer((schema, context, _) =>
        {
            DescribeSchema(schema, context.JsonTypeInfo.Type);
            return Task.CompletedTask;
        });

    private static async Task DescribeOperationAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        if (context.Description.RelativePath?.StartsWith("api/", StringComparison.Ordinal) == true)
        {
            operation.Security = [new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(Scheme, context.Document)] = [] }];
            operation.AddExtension("x-least-role", new JsonNodeExtension(RoleNames.Of(LeastRoleOf(context))));
        }

        var problem = new OpenApiMediaType { Schema = await context.GetOrCreateSchemaAsync(typeof(ProblemDetails), null, cancellation) };
        (operation.Responses ??= [])["default"] = new OpenApiResponse
        {
            Description = "A problem, as in RFC 9457.",
            Content = new Dictionary<string, OpenApiMediaType> { ["application/problem+json"] = problem },
        };

        await DcsaDescription.AmendAsync(operation, context, cancellation);

        // The routes take their parameters as text, to say what is wrong with a bad one.
        foreach (var parameter in operation.Parameters?.OfType<OpenApiParameter>() ?? [])
        {
            parameter.Schema = parameter.Name switch
            {
                "limit" or "points" => new OpenApiSchema { Type = JsonSchemaType.Integer, Minimum = "1" },
                "open" or "acknowledged" or "ready" => new OpenApiSchema { Type = JsonSchemaType.Boolean },
                "from" or "to" or "start" or "trip" => Time(),
                "setpoint_c" or "tolerance_k" => new OpenApiSchema { Type = JsonSchemaType.Number },
                _ => parameter.Schema,
            };
        }
    }

    private static Role LeastRoleOf(OpenApiOperationTransformerContext context)
    {
        var (reads, path) = (context.Description.HttpMethod == "GET", $"/{context.Description.RelativePath}");
        var routes = context.ApplicationServices.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>();
        return reads && routes.Any(route => route.RoutePattern.RawText == path && route.Metadata.GetMetadata<ForCustomers>() is not null)
            ? Role.Customer
            : LeastRole.Of(context.Description.ActionDescriptor.EndpointMetadata, reads);
    }

    private static void DescribeSchema(OpenApiSchema schema, Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var orNull = type == declared ? default : JsonSchemaType.Null;
        if (type == typeof(DateTimeOffset))
        {
            (schema.Type, schema.Format) = (JsonSchemaType.String | orNull, "date-time");
        }
        else if (type == typeof(IReadOnlyList<DateTimeOffset>))
        {
            schema.Items = Time();
        }
        else if (type == typeof(Sample))
        {
            schema.Type = JsonSchemaType.Object;
            schema.Required = new HashSet<string> { "time" };
            schema.Properties = ChannelInfo.All.ToDictionary(
                info => info.Name, IOpenApiSchema (_) => new OpenApiSchema { Type = JsonSchemaType.Number });
            schema.Properties["time"] = Time();
        }
        else if (type == typeof(ContainerView))
        {
            schema.Description = "A customer gets no verdict, and gets trip_ended: null while their trip is under way.";
            schema.Required?.Remove("verdict");
            schema.Properties?["trip_ended"] =
                new OpenApiSchema { Type = JsonSchemaType.String | JsonSchemaType.Null, Format = "date-time" };
        }
        else if (type.IsEnum)
        {
            schema.Type = JsonSchemaType.String;
            schema.Enum =
                [.. Enum.GetValues(type).Cast<object>().Select(JsonNode (value) => JsonSerializer.SerializeToNode(value, Json.Options)!)];
        }
    }

    private static OpenApiSchema Time() => new() { Type = JsonSchemaType.String, Format = "date-time" };
}
