using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsCheck;

namespace Reefer.Cloud.Tests.Fuzz;

/// <summary>
/// Damages good inputs, the same way in every run. REEFER_FUZZ_SEED chooses another way, and REEFER_FUZZ_TIMES multiplies the runs.
/// </summary>
internal static partial class Fuzzer
{
    private const int MostKinds = 8;

    private static readonly int Seed = Setting("REEFER_FUZZ_SEED"), Times = Setting("REEFER_FUZZ_TIMES");

    private static readonly byte[][] Runs =
    [
        [0], [0xFF], [0x80], [0x7F], [0xFF, 0xFF, 0xFF, 0xFF, 0x07], [0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x01],
        new byte[12], [0xED, 0xA0, 0x80], [0xC0, 0x80], [0xEF, 0xBB, 0xBF],
    ];

    private static readonly string[] Values =
    [
        "null", "true", "0", "-0", "-1", "0.5", "1e308", "-1e308", "1e999", "1e-999", "2147483648", "9223372036854775807", "65535",
        "99999999999999999999999", "[]", "{}", "[null]", "[[]]", "[{}]", "\"\"", "\" \"", "\"NaN\"", "\"\\ud800\"", "\"\\u0000\"",
        "\"\\u001b[2J\"", "\"a, b\"", "\"../%2F#?|~\"", "\"0001-01-01T00:00:00Z\"", "\"9999-12-31T23:59:59.9999999Z\"",
        "\"0001-01-01T00:00:00+14:00\"", "\"9999-12-31T23:59:59-14:00\"", "\"2026-02-30\"", "\"2026-03-20T11:00:00.0001Z\"",
        $"\"{new string('<', 7000)}\"", $"\"a{string.Concat(Enumerable.Repeat("😀", 600))}\"",
        new string('[', 20) + new string(']', 20), new string('[', 300) + new string(']', 300),
    ];

    /// <summary>Fails with one input for each kind of failure.</summary>
    /// <param name="check">Throws unless the input was taken or refused as it should be.</param>
    public static async Task RunAsync(int runs, IReadOnlyList<byte[]> good, Func<byte[], Task> check)
    {
        var random = new PCG(1, (ulong)Seed);
        Dictionary<string, string> failures = [];
        for (var run = 0; run < runs * Times && failures.Count < MostKinds; run++)
        {
            var input = run < good.Count ? good[run] : Damaged(random, good);
            if (await Record.ExceptionAsync(() => check(input)) is { } problem)
            {
                var place = problem.StackTrace?.Split('\n').FirstOrDefault(line => line.Contains(" Reefer.", StringComparison.Ordinal));
                var shown = input is [(byte)'{', ..] ? Encoding.UTF8.GetString(input) : Convert.ToBase64String(input);
                failures.TryAdd($"{problem.GetType().Name}{place}", $"run {run}: {Start(problem.Message)}\n{Start(shown)}");
            }
        }

        Assert.True(failures.Count == 0, $"Seed {Seed}:\n{string.Join('\n', failures.Select(one => $"{one.Key}\n{one.Value}"))}");
    }

    public static Task RunAsync(int runs, IReadOnlyList<byte[]> good, Action<byte[]> check) => RunAsync(runs, good, input =>
    {
        check(input);
        return Task.CompletedTask;
    });

    public static byte[][] Utf8(params string[] texts) => [.. texts.Select(Encoding.UTF8.GetBytes)];

    private static string Start(string text) => text.Length > 600 ? text[..600] : text;

    private static int Setting(string name) => int.Parse(Environment.GetEnvironmentVariable(name) ?? "1", CultureInfo.InvariantCulture);

    private static byte[] Damaged(PCG random, IReadOnlyList<byte[]> good)
    {
        int Below(int count) => count > 1 ? (int)random.Next((uint)count) : 0;
        var bytes = good[Below(good.Count)];
        for (var left = 1 + (Below(3) / 2 * Below(4)); left > 0; left--)
        {
            // Random bytes seldom leave JSON whole, so most of its damage is to keys and values.
            var tokens = bytes is [(byte)'{' or (byte)'"', ..] && Below(4) > 0 ? Token().Matches(Encoding.Latin1.GetString(bytes)) : null;
            if (tokens is { Count: > 0 })
            {
                var token = tokens[Below(tokens.Count)];
                var value = Below(5) == 0 ? tokens[Below(tokens.Count)].Value : Values[Below(Values.Length)];
                bytes = [.. bytes[..token.Index], .. Encoding.UTF8.GetBytes(value), .. bytes[(token.Index + token.Length)..]];
                continue;
            }

            var at = Below(bytes.Length);
            var (end, other) = (Math.Min(bytes.Length, at + 1 + Below(16)), good[Below(good.Count)]);
            bytes = (bytes.Length == 0 ? 0 : Below(8)) switch
            {
                0 => [.. bytes[..at], .. Runs[Below(Runs.Length)], .. bytes[at..]],
                1 => [.. bytes[..at], .. Runs[Below(Runs.Length)], .. bytes[end..]],
                2 => [.. bytes[..at], .. bytes[end..]],
                3 => [.. bytes[..end], .. bytes[at..]],
                4 => [.. bytes[..at], .. other[Below(other.Length + 1)..]],
                5 => [.. bytes[..at], (byte)Below(256), .. bytes[(at + 1)..]],
                _ => [.. bytes[..at], (byte)(bytes[at] ^ (1 << Below(8))), .. bytes[(at + 1)..]],
            };
        }

        return bytes;
    }

    // A text, a number, a word, or a list or object that holds no other.
    [GeneratedRegex("""(?<=:\s?)(\[[^\[\]{}]*\]|\{[^\[\]{}]*\})(?=[,}])|"[^"]*"|-?\d[\d.eE+-]*|true|false|null""")]
    private static partial Regex Token();
}
