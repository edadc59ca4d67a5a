using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Maintenance;
using Reefer.Cloud.Server.Http.Access;
using Reefer.Telemetry;

namespace Reefer.Cloud.Server.Http.Maintenance;

/// <summary>The routes of the maintenance queue. The twin opens jobs; people take them from there.</summary>
internal sealed class JobRoutes
{
    private const string OneJob = "/maintenance/jobs/{job}", JsonType = "application/json";

    private readonly IStore _store;
    private readonly JobBook _book;
    private readonly JobQueue _queue;
    private readonly JobDesk _desk;

    public JobRoutes(IStore store, TimeProvider clock)
    {
        (_store, _book, _desk) = (store, new(store.Records, clock), new(store, clock));
        _queue = new(_book);
    }

    public void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/maintenance/summary", _queue.CountAsync).WithSummary("How many jobs are open, by risk, and how many await running.");
        api.MapGet("/maintenance/hit-rate", _queue.HitRateAsync).WithSummary("How often technicians found what the twin had named.");
        api.MapGet("/maintenance/jobs", ListAsync)
            .WithSummary("The open jobs, by risk to cargo and time left. With state=waiting or done, those, newest first.");
        api.MapGet("/containers/{id}/jobs", OfContainerAsync).WithSummary("A container's jobs, newest first.");
        api.MapGet(OneJob, ShowAsync).WithSummary("A job, with its history.");

        var work = api.MapGroup("").WithMetadata(new LeastRole(Role.Technician));
        work.MapPost($"{OneJob}/acknowledgement", AcknowledgeAsync).WithSummary("Take it up, which ends its alert's escalation.");
        work.MapPut($"{OneJob}/assignee", AssignAsync)
            .WithSummary("Give it to somebody, or to nobody. 409 if it is no longer of the version given.")
            .Accepts<JobAssignment>(JsonType);
        work.MapPost($"{OneJob}/comments", CommentAsync).WithSummary("Add a comment to its history.").Accepts<JobComment>(JsonType);
        work.MapPost($"{OneJob}/closing", CloseAsync)
            .WithSummary("Close it with what was found, or correct that. 409 if it is no longer of the version given.")
            .Accepts<JobClosing>(JsonType);
    }

    private static string By(HttpContext context) => context.GetCaller().Signature;

    private async Task<Page<JobView>> ListAsync(
        string? state, string? assignee, string? search, string? limit, string? cursor, CancellationToken cancellation)
    {
        var list = (state, Label.Of(nameof(assignee), assignee, JobDesk.LongestAssignee)) switch
        {
            (null or "" or JobLists.Open, var name) => name is null ? JobLists.Open : JobLists.AssignedTo(name),
            (JobLists.Waiting or JobLists.Done, null) => state,
            (JobLists.Waiting or JobLists.Done, _) => throw new BadInputException("assignee selects among the open jobs only."),
            _ => throw new BadInputException($"state is {Quoted.Text(state)}. Give open, waiting or done."),
        };
        var (jobs, next) = await _queue.ListAsync(list, search, Page.Key(cursor), Page.Limit(limit), cancellation);
        return Page.Until(jobs.ConvertAll(JobView.Of), next);
    }

    private async Task<Page<JobView>> OfContainerAsync(string id, string? limit, string? cursor, CancellationToken cancellation)
    {
        var (container, most) = ((await Enrolled.FindAsync(_store, id, cancellation)).Container, Page.Limit(limit));
        var page = Page.Of(await _book.ReadAsync(container, Page.Key(cursor), most + 1, cancellation), most, job => job.Key);
        return new([.. page.Items.Select(job => JobView.Of(job.Value))], page.Next);
    }

    private Task<JobView> ShowAsync(string job, CancellationToken cancellation) =>
        AnswerAsync(job, async () => (await _book.FindAsync(job, cancellation))?.Value, cancellation);

    private Task<JobView> AcknowledgeAsync(string job, HttpContext context, CancellationToken cancellation) =>
        AnswerAsync(job, () => _desk.AcknowledgeAsync(job, By(context), cancellation), cancellation);

    private async Task<JobView> AssignAsync(string job, HttpContext context, CancellationToken cancellation)
    {
        var (version, assignee) = await JsonBody.ReadAsync<JobAssignment>(context.Request, """{"version": 1, "assignee": "Depot 4"}""");
        return await AnswerAsync(job, () => _desk.AssignAsync(job, version, assignee, By(context), cancellation), cancellation);
    }

    private async Task<JobView> CommentAsync(string job, HttpContext context, CancellationToken cancellation)
    {
        var comment = await JsonBody.ReadAsync<JobComment>(context.Request, """{"text": "The part is ordered."}""");
        return await AnswerAsync(job, () => _desk.CommentAsync(job, comment.Text, By(context), cancellation), cancellation);
    }

    private async Task<JobView> CloseAsync(string job, HttpContext context, CancellationToken cancellation)
    {
        const string Example = """{"version": 1, "found": "condenser-fouling", "note": "Washed the coil."}""";
        var (version, found, note) = await JsonBody.ReadAsync<JobClosing>(context.Request, Example);
        return await AnswerAsync(job, () => _desk.CloseAsync(job, version, found, note, By(context), cancellation), cancellation);
    }

    private async Task<JobView> AnswerAsync(string id, Func<Task<Job?>> act, CancellationToken cancellation)
    {
        try
        {
            return await act() is { } job
                ? JobView.Of(job) with { History = await _book.HistoryAsync(job, cancellation) }
                : throw new ProblemException(
                    StatusCodes.Status404NotFound, $"There is no job {Quoted.Text(id)}. An id is like CSQU3054383-1.");
        }
        catch (JobConflictException conflict)
        {
            throw new ProblemException(StatusCodes.Status409Conflict, conflict.Message);
        }
    }

    private sealed record JobAssignment(int Version, string? Assignee);

    private sealed record JobComment(string Text);

    /// <param name="Found">A fault's name, <c>other</c> or <c>nothing</c>.</param>
    private sealed record JobClosing(int Version, string Found, string? Note = null);
}
