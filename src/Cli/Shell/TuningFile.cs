using System.Text.Json;
using Reefer.Edge.Configuration;
using Reefer.Models.Profiles;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;

namespace Reefer.Cli.Shell;

/// <summary>A tuning in a file, checked as a unit would check it.</summary>
internal static class TuningFile
{
    private const int MostKb = 512;

    private static readonly JsonSerializerOptions AsTyped = new(Json.Options)
    {
        AllowDuplicateProperties = false,
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
    };

    /// <exception cref="BadInputException">It cannot be read, or a unit with this profile would refuse it.</exception>
    public static ControlTuning Load(string path, IUnitProfile profile)
    {
        try
        {
            // A message for the shore holds it under this key, and so does the output of the commands that make one.
            var json = JsonFile.ReadObject(path, "tuning", MostKb);
            json = json.TryGetProperty("tuning", out var held) && held.ValueKind == JsonValueKind.Object ? held : json;
            var tuning = json.Deserialize<ControlTuning>(AsTyped)!;
            return (tuning.Problem() ?? tuning.ProblemFor(profile.Mark())) is { } problem
                ? throw new BadInputException($"{path}: {problem}")
                : tuning;
        }
        catch (JsonException problem)
        {
            var key = problem.Path is ['$', '.', .. var within] ? Quoted.Text(within) : "A key";
            throw new BadInputException($"{path}: {key} is unknown in a tuning, repeated, incomplete or of the wrong type.", problem);
        }
    }
}
