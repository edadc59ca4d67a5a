using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Reefer.Cli.Tests.Lab;

public sealed class QpCommandTests : IDisposable
{
    private static readonly string Example =
        File.ReadAllText(Path.Combine(Checkout.Root, "examples", "three-compressors.qps")).ReplaceLineEndings("\n");

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_problems_of_Maros_and_Meszaros_reach_their_published_optima()
    {
        var rows = File.ReadLines(Checkout.ReferenceData("qp/expected.csv")).Skip(1).Select(line => line.Split(',')).ToList();
        Assert.Equal(16, rows.Count);
        foreach (var row in rows)
        {
            var result = (await Run.Of("lab", "qp", Checkout.ReferenceData($"qp/{row[0]}"), "--json")).Json;

            var published = double.Parse(row[1], CultureInfo.InvariantCulture);
            Assert.Equal((row[0], "solved"), (row[0], result.GetProperty("status").GetString()));
            Assert.Equal(published, result.GetProperty("objective").GetDouble(), (1e-6 * Math.Abs(published)) + 1e-12);
        }
    }

    [Fact]
    public async Task The_example_gives_each_variable_by_name()
    {
        var x = (await Solve(Example)).Json.GetProperty("x");

        Assert.Equal(
            [("NEW", 5.0), ("USED", 4), ("OLD", 3)],
            x.EnumerateObject().Select(v => (v.Name, Math.Round(v.Value.GetDouble(), 6))));
    }

    // Each case rewrites the example by one regular expression.
    [Theory]
    [InlineData("\n", "\r\n", 5.4)]
    [InlineData(" +", "\t", 5.4)]
    [InlineData("(?m)^ +", "", 5.4)]
    [InlineData("NEW", "N W", 5.4)]
    [InlineData("0.06", "6D-2", 5.4)]
    [InlineData("QUADOBJ", "QSECTION POWER", 5.4)]
    [InlineData("QUADOBJ", "ENDATA\nNAME THREE\nQMATRIX", 5.4)]
    [InlineData("BND|(?<= )RHS", "   ", 5.4)]
    [InlineData(" +LOAD      1\n", "\n              LOAD      1\n", 5.4)]
    [InlineData("(?m)12$", "12 $ kW", 5.4)]
    [InlineData("(?m)12$", "12\n    OTHER     LOAD      9\n              POWER     1", 5.4)]
    [InlineData("(?m)12$", "12 POWER -2", 7.4)]
    [InlineData("BOUNDS", "RANGES\n R LOAD 3\nBOUNDS", 5.4)]
    [InlineData("BOUNDS", "RANGES\n R LOAD -12\nBOUNDS", 0)]
    [InlineData("UP BND       OLD       6", "FX BND OLD 1", 5.8)]
    [InlineData("ENDATA", " NEW USED 0.01\nENDATA", 5.59375)]
    [InlineData("QUADOBJ", "QMATRIX\n NEW USED 0.01\n USED NEW 0.01", 5.59375)]
    [InlineData("(?s)ROWS(.*)QUADOBJ.*", "OBJSENSE\n MAX\nROWS$1ENDATA", 4.2)]
    public async Task The_forms_that_writers_use_are_read(string pattern, string replacement, double objective)
    {
        var result = (await Solve(Regex.Replace(Example, pattern, replacement))).Json;

        Assert.Equal(objective, result.GetProperty("objective").GetDouble(), 1e-5);
    }

    [Theory]
    [InlineData("ENDATA", "", "ends without ENDATA")]
    [InlineData("(?s).+", "", "empty")]
    [InlineData("(?s).+", "time,supply\n1,2", "line 1: Expected a QPS or MPS file")]
    [InlineData("0.3", "0,3", "line 9: \"0,3\" is not a number")]
    [InlineData("0.3", "NaN", "is not a number")]
    [InlineData("0.3", "1e25", "too large")]
    [InlineData("LOAD      12", "LOAF 12", "line 12: There is no row \"LOAF\"")]
    [InlineData("OLD       6", "ODD 6", "There is no column \"ODD\"")]
    [InlineData("OLD       6", "OLD", "a number after the column")]
    [InlineData("BOUNDS", "LIMITS", "\"LIMITS\" is not a section")]
    [InlineData("0.06", "-0.06", "not convex: it curves the wrong way in a direction that involves \"NEW\"")]
    [InlineData("ROWS", "OBJSENSE MAX\nROWS", "not concave")]
    [InlineData("ENDATA", " NEW OLD 0.01\n OLD NEW 0.01\nENDATA", "Give one triangle")]
    [InlineData("QUADOBJ", "QMATRIX\n NEW OLD 0.01", "no mirror image")]
    [InlineData("QUADOBJ", "QCMATRIX LOAD", "not linear")]
    [InlineData("UP BND       OLD       6", "BV BND OLD", "--relax")]
    public async Task A_bad_file_is_refused_with_its_cause(string pattern, string replacement, string cause) =>
        (await Solve(Regex.Replace(Example, pattern, replacement))).AssertRefused(cause);

    [Theory]
    [InlineData("(?m)12$", "18", "infeasible")]
    [InlineData("QUADOBJ", " LO BND OLD 7\nQUADOBJ", "infeasible")]
    [InlineData("(?s)BOUNDS.*", "BOUNDS\n FR BND OLD\nENDATA", "unbounded")]
    public async Task A_problem_without_an_optimum_is_a_result_and_no_error(string pattern, string replacement, string status)
    {
        var result = (await Solve(Regex.Replace(Example, pattern, replacement))).Json;

        Assert.Equal((status, "null"), (result.GetProperty("status").GetString(), result.GetProperty("objective").GetRawText()));
    }

    [Fact]
    public async Task Whole_variables_are_relaxed_on_request_and_with_a_note()
    {
        var run = await Solve(Example.Replace("UP BND       OLD       6", "BV BND OLD"), "--relax");

        Assert.Equal(5.8, run.Json.GetProperty("objective").GetDouble(), 1e-5);
        Assert.Contains("taken as continuous", run.Error);
    }

    [Fact]
    public async Task The_bound_on_iterations_is_kept()
    {
        var result = (await Solve(Example, "--max-iterations", "1")).Json;

        Assert.Equal(("out_of_iterations", 1), (result.GetProperty("status").GetString(), result.GetProperty("iterations").GetInt32()));
    }

    [Fact]
    public async Task A_gzipped_file_in_UTF_16_is_read_and_the_result_is_given_as_text()
    {
        using (var writer = new StreamWriter(new GZipStream(File.Create(_folder.File("a.gz")), CompressionMode.Compress), Encoding.Unicode))
        {
            writer.Write(Example);
        }

        Assert.Contains("Objective   5.4\n", (await Run.Of("lab", "qp", _folder.File("a.gz"))).Output.ReplaceLineEndings("\n"));
    }

    private Task<Run> Solve(string text, params string[] options)
    {
        File.WriteAllText(_folder.File("problem.qps"), text);
        return Run.Of(["lab", "qp", _folder.File("problem.qps"), "--json", .. options]);
    }
}
