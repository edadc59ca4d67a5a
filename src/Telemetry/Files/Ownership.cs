using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Files;

/// <summary>Whose a file's readings are, when the user names a container.</summary>
internal static class Ownership
{
    /// <summary>Rows that name no container become the wanted one's, and those of another are passed over.</summary>
    /// <param name="wanted">Null takes all as they are.</param>
    /// <exception cref="BadInputException">No row is left.</exception>
    public static IEnumerable<Reading> Of(this IEnumerable<Reading> readings, string? wanted, InputFile file, Action<string> note)
    {
        wanted = wanted is not null && ContainerNumber.TryParse(wanted, out var number, out _) ? number.Value : wanted;
        var (any, others) = (false, 0L);
        foreach (var reading in readings)
        {
            if (wanted is not null && reading.IsNamed && reading.Container != wanted)
            {
                others++;
                continue;
            }

            any = true;
            yield return wanted is null ? reading : reading with { Container = wanted, IsNamed = true };
        }

        if (!any)
        {
            throw file.Words.Problem(
                FileOption.Container, $"the file has no row of {Quoted.Text(wanted)}. Leave it out for a file of one container.");
        }

        if (others > 0)
        {
            note(file.About($"Rows of other containers are left out: {others}."));
        }
    }

    /// <summary>Why a store cannot take the reading, and the option that settles it; null if it can.</summary>
    public static (string Cause, FileOption Option)? StoreProblem(this in Reading reading, OptionWords words) =>
        !reading.Columns.Any(column => column.Channel is not null)
            ? ($"No column holds a reading. Name one: {words.With(FileOption.Column, "NAME=cargo1_c")}.", FileOption.Column)
            : ContainerNumber.TryParse(reading.Container, out _, out var why) ? null
            : (reading.IsNamed ? why : $"It does not say whose it is. {words.Ask(FileOption.Container)} with the container's number.",
                FileOption.Container);
}
