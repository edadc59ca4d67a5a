using System.Globalization;
using Microsoft.AspNetCore.Http;
using Reefer.Edge.Panel.Pins;
using Reefer.Edge.Settings;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Panel;

/// <summary>
/// Answers the forms that change something. Each carries the PIN and there is no session, so a browser holds nothing that another site
/// could borrow. A post from another site is refused before its PIN is looked at, or it could use up the tries.
/// </summary>
internal sealed class PanelChanges(Agent agent, PinGuard guard)
{
    public const string SetpointPath = "/setpoint", SelfTestPath = "/self-test", StopPath = "/self-test-stop";

    /// <summary>Where a browser is sent after a change, so that reloading the page does not post again.</summary>
    public const string DoneQuery = "?done";

    // A minus sign that was left out would thaw a cargo.
    private const double LargestUnconfirmedK = 5;

    private const string FormType = "application/x-www-form-urlencoded";

    public async Task<IResult> AnswerAsync(HttpContext context)
    {
        var request = context.Request;
        if (IsFromAnotherSite(request))
        {
            return Results.Text("Changes are taken from the panel's own page only.\n", statusCode: StatusCodes.Status403Forbidden);
        }

        if (await ReadFormAsync(request) is not { } form)
        {
            return Results.Text($"Send a short form as {FormType}.\n", statusCode: StatusCodes.Status400BadRequest);
        }

        IResult Refused(int status, string reason) =>
            Results.Text(ChangePage.Of(agent.Status(), reason, form), Html.Type, statusCode: status);

        var (change, problem) = Read(request.Path.Value, form);
        if (change is null)
        {
            return Refused(StatusCodes.Status400BadRequest, problem!);
        }

        if (guard.Try(form["pin"].ToString()) is var (wrong, wait))
        {
            context.Response.Headers.RetryAfter = wait is { } time ? $"{(int)Math.Ceiling(time.TotalSeconds)}" : null;
            return Refused(wait is null ? StatusCodes.Status403Forbidden : StatusCodes.Status429TooManyRequests, wrong);
        }

        if (change() is { } refusal)
        {
            return Refused(StatusCodes.Status409Conflict, refusal);
        }

        context.Response.Headers.Location = $"/{DoneQuery}";
        return Results.StatusCode(StatusCodes.Status303SeeOther);
    }

    /// <summary>The set point of a form, if it lies so far from the present one that it must be confirmed.</summary>
    public static double? FarSetpoint(UnitStatus status, IFormCollection? form) =>
        ReadCelsius(form?["setpoint_c"].ToString() ?? "") is { } celsius
        && Math.Abs(celsius - PresentC(status, form)) > LargestUnconfirmedK
            ? celsius
            : null;

    private static double PresentC(UnitStatus status, IFormCollection? form) => ZonesPanel.SetpointC(status, form) ?? status.SetpointC;

    private static string? Doubt(UnitStatus status, IFormCollection form) => ModeRules.SetpointProblem(status.Mode)
        ?? (FarSetpoint(status, form) is { } celsius && ReadCelsius(form["confirm_c"].ToString()) != celsius
            ? $"{Html.Celsius(celsius)} is far from {Html.Celsius(PresentC(status, form))}. Check its sign, and confirm it."
            : null);

    // Browsers name the origin of every post. A program that names none is no browser, and has to know the PIN like anyone.
    private static bool IsFromAnotherSite(HttpRequest request) =>
        (request.Headers.Origin is { Count: > 0 } origin
            && !string.Equals(origin, $"http://{request.Host}", StringComparison.OrdinalIgnoreCase))
        || request.Headers["Sec-Fetch-Site"].ToString() is not ("" or "same-origin");

    private static async Task<IFormCollection?> ReadFormAsync(HttpRequest request)
    {
        try
        {
            return request.ContentType?.Split(';')[0] == FormType ? await request.ReadFormAsync(request.HttpContext.RequestAborted) : null;
        }
        catch (Exception problem) when (problem is IOException or InvalidDataException or NotSupportedException)
        {
            return null;
        }
    }

    // A phone's keypad may give a decimal comma, and text that was copied from the page a true minus sign.
    public static double? ReadCelsius(string text) => double.TryParse(
        text.Trim().Replace(',', '.').Replace('−', '-'),
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
        CultureInfo.InvariantCulture,
        out var celsius) && Setpoint.Problem(celsius) is null ? ChannelInfo.Of(Channel.SetpointC).Round(celsius) : null;

    private (Func<string?>? Change, string? Problem) Read(string? path, IFormCollection form) => path switch
    {
        SetpointPath => form["setpoint_c"] is [{ } text] && ReadCelsius(text) is { } celsius
            ? (() => Doubt(agent.Status(), form) ?? agent.ChangeSetpoint(celsius), null)
            : (null, FormattableString.Invariant($"The set point must be a number from {Setpoint.MinimumC} to {Setpoint.MaximumC}.")),
        ZonesPanel.Path => ZonesPanel.Read(form) is { } order
            ? (() => Doubt(agent.Status(), form) ?? agent.ChangeZone(order), null)
            : (null, ZonesPanel.Hint),
        SelfTestPath => new SelfTest([.. form["part"].OfType<string>()]) is var test && test.Problem() is null
            ? (() => agent.StartSelfTest(test), null)
            : (null, $"Choose one or more of {string.Join(", ", SelfTest.AllParts)}."),
        _ => (agent.StopSelfTest, null),
    };
}
