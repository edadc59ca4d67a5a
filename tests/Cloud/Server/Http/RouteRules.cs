using Reefer.Cloud.Core.Access;

namespace Reefer.Cloud.Tests.Server.Http;

/// <summary>Who may use each route, stated apart from the server's own marks. A route that is missing here fails the walk.</summary>
internal static class RouteRules
{
    private const string Container = "/api/v1/containers/{id}";

    /// <summary>The least role for each method and route; null for one that needs no sign-in.</summary>
    public static IReadOnlyDictionary<string, Role?> All { get; } = new Dictionary<string, Role?>
    {
        ["GET /healthz"] = null,
        ["GET /livez"] = null,
        ["GET /metrics"] = null,
        ["GET /openapi/{documentName}.json"] = null,
        ["POST /auth/session"] = null,
        ["DELETE /auth/session"] = null,
        ["GET /auth/methods"] = null,
        ["GET /auth/oidc"] = null,
        ["GET /"] = null,
        ["GET /account"] = null,
        ["GET /containers/{**rest}"] = null,
        ["GET /alerts"] = null,
        ["GET /maintenance/{**rest}"] = null,
        ["GET /inspections"] = null,
        ["GET /upload"] = null,
        ["GET /admin/{**rest}"] = null,

        ["GET /api/v1/me"] = Role.Customer,
        ["PUT /api/v1/me/password"] = Role.Customer,
        ["GET /api/v1/fleet"] = Role.Customer,
        ["GET /api/v1/containers"] = Role.Customer,
        ["GET /api/v1/alerts"] = Role.Customer,
        [$"GET {Container}"] = Role.Customer,
        [$"GET {Container}/samples"] = Role.Customer,
        [$"GET {Container}/findings"] = Role.Customer,
        [$"GET {Container}/events"] = Role.Customer,
        [$"GET {Container}/comparison"] = Role.Customer,
        [$"GET {Container}/trips"] = Role.Customer,
        ["GET /api/v1/containers.csv"] = Role.Customer,
        [$"GET {Container}/report"] = Role.Customer,
        [$"GET {Container}/report.pdf"] = Role.Customer,
        [$"GET {Container}/samples.csv"] = Role.Customer,
        ["GET /api/dcsa/v1/events"] = Role.Customer,
        ["GET /api/dcsa/v1/events/{eventID}"] = Role.Customer,

        [$"GET {Container}/inspection"] = Role.Viewer,
        [$"GET {Container}/inspection/certificate.pdf"] = Role.Viewer,
        ["POST /api/v1/uploads/check"] = Role.Viewer,
        ["POST /api/v1/uploads/report.pdf"] = Role.Viewer,
        [$"GET {Container}/roll-ups"] = Role.Viewer,
        [$"GET {Container}/plan"] = Role.Viewer,
        [$"GET {Container}/energy"] = Role.Viewer,
        [$"GET {Container}/desired"] = Role.Viewer,
        ["GET /api/v1/rollouts"] = Role.Viewer,
        ["GET /api/v1/rollouts/{number}"] = Role.Viewer,
        ["GET /api/v1/rollouts/{number}/units"] = Role.Viewer,
        ["GET /api/v1/rollouts/{number}/simulations"] = Role.Viewer,

        [$"GET {Container}/jobs"] = Role.Viewer,
        ["GET /api/v1/maintenance/summary"] = Role.Viewer,
        ["GET /api/v1/maintenance/hit-rate"] = Role.Viewer,
        ["GET /api/v1/maintenance/jobs"] = Role.Viewer,
        ["GET /api/v1/maintenance/jobs/{job}"] = Role.Viewer,
        ["POST /api/v1/maintenance/jobs/{job}/acknowledgement"] = Role.Technician,
        ["PUT /api/v1/maintenance/jobs/{job}/assignee"] = Role.Technician,
        ["POST /api/v1/maintenance/jobs/{job}/comments"] = Role.Technician,
        ["POST /api/v1/maintenance/jobs/{job}/closing"] = Role.Technician,
        ["GET /api/v1/inspections"] = Role.Viewer,
        ["GET /api/v1/inspections/summary"] = Role.Viewer,
        ["PUT /api/v1/inspections/assumption"] = Role.Operator,

        [$"POST {Container}/self-test"] = Role.Technician,
        ["POST /api/v1/alerts/acknowledgements"] = Role.Technician,

        [$"PATCH {Container}/desired"] = Role.Operator,
        [$"POST {Container}/trips"] = Role.Operator,
        ["POST /api/v1/uploads/import"] = Role.Operator,
        [$"PUT {Container}/trips/{{start}}"] = Role.Operator,
        [$"DELETE {Container}/trips/{{start}}"] = Role.Operator,
        ["POST /api/v1/rollouts"] = Role.Operator,
        ["POST /api/v1/rollouts/{number}/stop"] = Role.Operator,

        ["GET /api/v1/alert-limits"] = Role.Admin,
        ["PUT /api/v1/alert-limits"] = Role.Admin,
        ["GET /api/v1/alert-rules"] = Role.Admin,
        ["POST /api/v1/alert-rules"] = Role.Admin,
        ["PUT /api/v1/alert-rules/{rule}"] = Role.Admin,
        ["DELETE /api/v1/alert-rules/{rule}"] = Role.Admin,
        ["GET /api/v1/alert-destinations"] = Role.Admin,
        ["POST /api/v1/alert-destinations"] = Role.Admin,
        ["DELETE /api/v1/alert-destinations/{destination}"] = Role.Admin,
        ["POST /api/v1/alert-destinations/{destination}/test"] = Role.Admin,
        ["GET /api/v1/alert-deliveries"] = Role.Admin,

        ["GET /api/v1/devices"] = Role.Admin,
        ["POST /api/v1/devices"] = Role.Admin,
        ["DELETE /api/v1/devices/{id}"] = Role.Admin,
        ["GET /api/v1/users"] = Role.Admin,
        ["POST /api/v1/users"] = Role.Admin,
        ["PATCH /api/v1/users/{name}"] = Role.Admin,
        ["DELETE /api/v1/users/{name}"] = Role.Admin,
        ["GET /api/v1/tokens"] = Role.Admin,
        ["POST /api/v1/tokens"] = Role.Admin,
        ["DELETE /api/v1/tokens/{id:length(12)}"] = Role.Admin,
        ["GET /api/v1/audit"] = Role.Admin,
    };
}
