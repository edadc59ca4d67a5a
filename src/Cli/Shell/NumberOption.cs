using System.CommandLine;
using System.Globalization;
using System.Numerics;
using Reefer.Telemetry;

namespace Reefer.Cli.Shell;

/// <summary>An option that takes a number within stated limits, and names them when it gets anything else.</summary>
internal sealed class NumberOption<T> : Option<string>
    where T : struct, INumber<T>
{
    private readonly T _least;
    private readonly T _most;

    public NumberOption(string name, string helpName, T least, T most, string description)
        : base(name) => (HelpName, _least, _most, Description) = (helpName, least, most, description);

    /// <summary>Null when the option was not given.</summary>
    public T? From(ParseResult parsed)
    {
        if (parsed.GetValue(this) is not { } text)
        {
            return null;
        }

        var whole = T.IsInteger(T.One / (T.One + T.One));
        var (style, kind) = whole ? (NumberStyles.Integer, "whole number") : (NumberStyles.Float, "number");
        return T.TryParse(text.Replace('−', '-'), style, CultureInfo.InvariantCulture, out var value) && value >= _least && value <= _most
            ? value
            : throw new BadInputException($"{Name} cannot be {Quoted.Text(text)}. Give a {kind} from {_least} to {_most}.");
    }
}
