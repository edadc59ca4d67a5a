using System.CommandLine;
using System.Text.Json;
using Reefer.Cli.Lab.Qps;
using Reefer.Cli.Shell;
using Reefer.Numerics.Quadratic;
using Reefer.Telemetry;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Cli.Lab;

/// <summary><c>reefer lab qp</c>: solves a convex quadratic program from a QPS file.</summary>
internal static class QpCommand
{
    private static readonly QpSettings Defaults = new();

    private static readonly Argument<string> File = new("FILE") { Description = "QPS or MPS, in fixed or free form; may be gzipped." };

    private static readonly NumberOption<int> MostIterations =
        new("--max-iterations", "N", 1, 100_000_000, $"The bound on iterations. The default is {Defaults.MostIterations}.");

    private static readonly Option<bool> Relax = new("--relax") { Description = "Take whole variables as continuous." };

    public static Command Create()
    {
        var command = new Command("qp", "Solve a convex quadratic program from a QPS file.")
        {
            File, MostIterations, Relax, Terminal.JsonOption,
        };
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private static void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = Defaults with { MostIterations = MostIterations.From(parsed) ?? Defaults.MostIterations };
        using var file = new InputFile(parsed.GetRequiredValue(File));
        var problem = QpsFile.Read(file, parsed.GetValue(Relax), cancellation);
        var solver = SetUp(file, problem, settings);
        var terminal = new Terminal(parsed);
        foreach (var note in problem.Notes)
        {
            terminal.Notes.WriteLine(file.About(note));
        }

        var solution = solver.Solve(cancellation);
        var hasPoint = solution.Residuals is not null;
        var result = new
        {
            Status = Word(solution.Status),
            Objective = hasPoint ? (problem.IsMaximum ? 0 - solution.Objective : solution.Objective) : (double?)null,
            solution.Iterations,
            Method = Word(solution.Method),
            PrimalResidual = solution.Residuals?.Primal,
            DualResidual = solution.Residuals?.Dual,
            DualityGap = solution.Residuals?.Gap,
            X = hasPoint ? problem.Columns.Zip(solution.X).ToDictionary() : null,
        };
        terminal.Result(result, text =>
        {
            text.WriteLine($"""
                Problem     {Quoted.Text(problem.Name)}; variables: {problem.Columns.Count}, constraints: {problem.Constraints}
                Status      {result.Status}{Meaning(solution.Status)}
                Iterations  {result.Iterations} ({result.Method})
                """);
            if (solution.Residuals is var (primal, dual, gap))
            {
                text.WriteLine($"""
                    Objective   {result.Objective:G8}
                    Residuals   primal {primal:0.0e0}, dual {dual:0.0e0}, gap {gap:0.0e0}
                    """);
            }
        });
    }

    private static QpSolver SetUp(InputFile file, QpsFile problem, QpSettings settings)
    {
        try
        {
            return new QpSolver(problem.Program, settings);
        }
        catch (NotConvexException cause)
        {
            var (shape, sign) = problem.IsMaximum ? ("concave, as a maximum needs", "negative") : ("convex", "positive");
            throw file.Problem(
                $"The objective is not {shape}: it curves the wrong way in a direction that involves "
                + $"{Quoted.Text(problem.Columns[cause.Variable])}. Give a matrix that is {sign} semidefinite.",
                cause);
        }
        catch (InsufficientMemoryException cause)
        {
            throw file.Problem($"{cause.Message} Give a smaller or sparser problem.", cause);
        }
    }

    private static string Word(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    private static string Meaning(QpStatus status) => status switch
    {
        QpStatus.Infeasible => ": no point meets all the constraints",
        QpStatus.Unbounded => ": the objective improves without end, if any point meets the constraints",
        QpStatus.SolvedInaccurate => ": the iterations ran out near the optimum",
        QpStatus.OutOfIterations => ": this is the best point found, and no optimum. Raise --max-iterations.",
        _ => "",
    };
}
