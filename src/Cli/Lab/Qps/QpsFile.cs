using Reefer.Numerics.Quadratic;
using Reefer.Telemetry;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Cli.Lab.Qps;

/// <summary>A problem in QPS format, which is MPS with a quadratic objective (Maros and Mészáros, 1999).</summary>
/// <param name="Program">To be minimized: a maximum's objective is negated. The file's rows come first, and then the bounds.</param>
/// <param name="Notes">What was left out or taken in a way that the user may not expect.</param>
internal sealed record QpsFile(
    string Name, QuadraticProgram Program, bool IsMaximum, IReadOnlyList<string> Columns, int Constraints, IReadOnlyList<string> Notes)
{
    /// <param name="relaxes">Whether whole and semi-continuous variables are taken as continuous, rather than refused.</param>
    /// <exception cref="BadInputException">The file is not QPS in either form, or is beyond a limit.</exception>
    public static QpsFile Read(InputFile file, bool relaxes, CancellationToken cancellation)
    {
        // Nothing in a file tells its form. Free form reads every fixed file but one with spaces in its names.
        QpsException? furthest = null;
        foreach (var split in new[] { QpsLine.Free, QpsLine.Fixed })
        {
            try
            {
                using var text = file.OpenText();
                return new QpsSections(new QpsModel(relaxes), split).Read(text, cancellation);
            }
            catch (QpsException problem)
            {
                furthest = furthest?.Line >= problem.Line ? furthest : problem;
            }
        }

        throw file.Problem(furthest!.Line, furthest.Message);
    }
}
