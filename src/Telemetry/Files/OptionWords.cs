namespace Reefer.Telemetry.Files;

/// <summary>Something that a user can say about a file.</summary>
/// <param name="Flag">On the command line.</param>
/// <param name="Field">In a request.</param>
/// <param name="Label">Of that field in the dashboard's form.</param>
internal sealed record FileOption(string Flag, string Field, string Label)
{
    public static FileOption DateOrder { get; } = new("--date-order", "date_order", "Date order");

    public static FileOption Unit { get; } = new("--unit", "unit", "Unit");

    public static FileOption Zone { get; } = new("--zone", "zone", "Zone");

    public static FileOption Pressure { get; } = new("--pressure", "pressure", "Pressure");

    public static FileOption Sheet { get; } = new("--sheet", "sheet", "Sheet");

    public static FileOption Column { get; } = new("--column", "column", "Columns");

    public static FileOption Container { get; } = new("--container", "container", "Container");

    public static FileOption Treatment { get; } = new("--treatment", "treatment", "Cold treatment");
}

/// <summary>How a message speaks of an option: as a flag of the command, or as a field of the upload form.</summary>
internal readonly record struct OptionWords(bool IsForm)
{
    public static OptionWords Form { get; } = new(IsForm: true);

    public string Name(FileOption option) => IsForm ? $"\"{option.Label}\"" : option.Flag;

    /// <summary>The start of a sentence that asks for it.</summary>
    public string Ask(FileOption option) => IsForm ? $"Fill in {Name(option)}" : $"Pass {option.Flag}";

    /// <inheritdoc cref="Ask(FileOption)"/>
    public string Ask(FileOption option, string value) => IsForm ? $"Set {Name(option)} to {value}" : $"Pass {option.Flag} {value}";

    /// <summary>As an example inside a sentence.</summary>
    public string With(FileOption option, string value) => IsForm ? $"{value} in {Name(option)}" : $"{option.Flag} {value}";

    /// <summary>About a value that the option cannot take.</summary>
    public BadInputException Problem(FileOption option, string what, Exception? cause = null) =>
        new BadInputException($"{(IsForm ? option.Label : option.Flag)}: {what}", cause).SettledBy(option);
}
