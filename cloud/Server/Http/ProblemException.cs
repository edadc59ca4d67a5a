namespace Reefer.Cloud.Server.Http;

/// <summary>A request that is answered with a problem other than 400, which is what a BadInputException becomes.</summary>
internal sealed class ProblemException(int status, string detail) : Exception(detail)
{
    public int Status { get; } = status;
}
