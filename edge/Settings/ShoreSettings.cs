using System.Text.Json;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;
using Reefer.Edge.Outboxes;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;

namespace Reefer.Edge.Settings;

/// <summary>The settings in force, and the answers to the shore's wishes. A message is applied whole or not at all.</summary>
internal sealed partial class ShoreSettings
{
    private const string SettingName = "desired";

    private readonly OutboxFile _file;
    private readonly ILogger _logger;
    private SavedSettings _saved;

    /// <exception cref="BadInputException">The saved settings are damaged.</exception>
    public ShoreSettings(OutboxFile file, double configuredSetpointC, ILogger logger)
    {
        (_file, _logger) = (file, logger);
        _saved = Load(file) ?? new SavedSettings(configuredSetpointC);

        // Whoever spoke last is obeyed: an installer who edits the set point expects it to count.
        if (_saved.ConfiguredSetpointC != configuredSetpointC)
        {
            _saved = _saved with { ConfiguredSetpointC = configuredSetpointC, SetpointC = null };
            Save(_saved);
        }
        else if (SetpointC != configuredSetpointC)
        {
            LogRestored(logger, SetpointC, configuredSetpointC);
        }
    }

    public double SetpointC => _saved.SetpointC ?? _saved.ConfiguredSetpointC;

    public Forecast? Forecast => _saved.Forecast;

    /// <summary>The answer to the highest version so far. Any thread may read it.</summary>
    public Reported? LastAnswer => Volatile.Read(ref _saved).Answer;

    /// <summary>Since this start.</summary>
    public int ForecastsApplied { get; private set; }

    /// <summary>Judges a payload of the desired topic. If it is good, it is saved and in force on return.</summary>
    public Reported Answer(ReadOnlySpan<byte> payload, DateTimeOffset now)
    {
        var message = DesiredMessage.Read(payload);
        var last = _saved.Answer;

        // The shore retains its last message, so the broker delivers it again on every connection.
        if (message.Version == last?.Version && message.Digest() == _saved.Digest)
        {
            return last;
        }

        var answer = message.Version switch
        {
            0 => new Reported(0, false, message.Problem),
            var version when version < last?.Version =>
                new Reported(version, false, $"It is stale: this unit has already answered version {last.Version}."),
            var version when version == last?.Version =>
                new Reported(version, false, "It repeats the version of a different message. Send it under a higher one."),
            _ => AnswerNew(message, now),
        };
        if (!answer.Applied)
        {
            LogRefused(_logger, answer.Version, answer.Reason);
        }

        return answer;
    }

    private static SavedSettings? Load(OutboxFile file)
    {
        try
        {
            return file.ReadSetting(SettingName) is { } json ? JsonSerializer.Deserialize<SavedSettings>(json, Json.Options) : null;
        }
        catch (JsonException problem)
        {
            throw new BadInputException($"{file.Path}: the saved settings are damaged. Choose another data folder.", problem);
        }
    }

    [LoggerMessage(LogLevel.Information, "The shore's set point of {SetpointC} °C holds, in place of the configured {ConfiguredC} °C.")]
    private static partial void LogRestored(ILogger logger, double setpointC, double configuredC);

    [LoggerMessage(LogLevel.Information, "The shore changed the set point from {FromC} to {ToC} °C (version {Version}).")]
    private static partial void LogSetpoint(ILogger logger, double fromC, double toC, long version);

    [LoggerMessage(LogLevel.Warning, "Refused the shore's settings of version {Version}. {Reason}")]
    private static partial void LogRefused(ILogger logger, long version, string? reason);

    private Reported AnswerNew(DesiredMessage message, DateTimeOffset now)
    {
        var problem = message.Desired is { Expires: var expires } && expires < now
            ? $"It expired at {IsoTime.Format(expires)}, and the unit's clock says {IsoTime.Format(now)}."
            : message.Problem;
        var accepted = problem is null ? message.Desired : null;
        var next = _saved with
        {
            SetpointC = accepted?.SetpointC ?? _saved.SetpointC,
            Forecast = accepted?.Forecast ?? _saved.Forecast,
            Answer = new Reported(message.Version, problem is null, problem),
            Digest = message.Digest(),
        };

        // A set point that a restart would silently undo is worse than one that is refused. A redelivery is judged anew.
        if (Save(next) is { } failure)
        {
            return new Reported(message.Version, false, problem ?? $"The unit cannot save it: {failure}");
        }

        if (next.SetpointC is { } setpointC && setpointC != SetpointC)
        {
            LogSetpoint(_logger, SetpointC, setpointC, message.Version);
        }

        _saved = next;
        ForecastsApplied += accepted?.Forecast is null ? 0 : 1;
        return next.Answer;
    }

    // Returns why it failed, or null.
    private string? Save(SavedSettings settings)
    {
        try
        {
            _file.WriteSetting(SettingName, JsonSerializer.Serialize(settings, Json.Options));
            return null;
        }
        catch (SqliteException problem)
        {
            return problem.Message;
        }
    }
}
