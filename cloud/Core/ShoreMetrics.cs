using System.Diagnostics.Metrics;

namespace Reefer.Cloud.Core;

/// <summary>What one shore has done since it started. No counter names a container, so reading them needs no token.</summary>
internal sealed class ShoreMetrics(Meter meter)
{
    private readonly Meter _meter = meter;

    public Counter<long> BatchesAcknowledged { get; } = Counter(meter, "batches_acknowledged", "Acknowledgements sent.");

    public Counter<long> PayloadsUnreadable { get; } = Counter(meter, "payloads_unreadable", "Payloads that could not be read at all.");

    public Counter<long> SamplesStored { get; } = Counter(meter, "samples_stored", "Samples that the store did not hold before.");

    public Counter<long> SamplesRepeated { get; } = Counter(meter, "samples_repeated", "Samples that the store already held.");

    public Counter<long> SamplesRejected { get; } = Counter(meter, "samples_rejected", "Samples refused for their time or values.");

    public Counter<long> SamplesDiagnosed { get; } = Counter(meter, "samples_diagnosed", "Samples given to a twin, replays included.");

    public Counter<long> Replays { get; } = Counter(meter, "replays", "Diagnoses that went back for late samples.");

    public Counter<long> DiagnosesOvertaken { get; } = Counter(meter, "diagnoses_overtaken", "Diagnoses left to another server.");

    public Counter<long> AlertsRaised { get; } = Counter(meter, "alerts_raised", "Alerts raised.");

    public Counter<long> MessagesDelivered { get; } = Counter(meter, "messages_delivered", "Mails and webhook calls that were taken.");

    public Counter<long> DeliveryFailures { get; } = Counter(meter, "delivery_failures", "Tries of a mail or a webhook that failed.");

    public Counter<long> ForecastsSent { get; } = Counter(meter, "forecasts_sent", "Forecasts sent to units.");

    public Counter<long> WeatherForecasts { get; } = Counter(meter, "weather_forecasts", "Forecasts made from the weather service's.");

    public Counter<long> WeatherCells { get; } = Counter(meter, "weather_cells", "Grid cells fetched from the weather service.");

    public Counter<long> WeatherFailures { get; } = Counter(meter, "weather_failures", "Requests for weather that failed at every try.");

    public Counter<long> MqttRefusals { get; } = Counter(meter, "mqtt_refusals", "Sign-ins, publishes and subscriptions refused.");

    public Counter<long> Failures { get; } = Counter(meter, "failures", "Writes, diagnoses, forecasts and requests that failed.");

    public Counter<long> BatchesHeld { get; } = Counter(meter, "batches_held", "Batches left unanswered while the clock is in doubt.");

    public Counter<long> SamplesRolledUp { get; } = Counter(meter, "samples_rolled_up", "Samples that retention replaced by roll-ups.");

    /// <summary>Adds a figure that is read when it is asked for.</summary>
    public void Gauge(string name, string description, Func<double> read) =>
        _meter.CreateObservableGauge($"reefer.{name}", read, description: description);

    private static Counter<long> Counter(Meter meter, string name, string description) =>
        meter.CreateCounter<long>($"reefer.{name}", description: description);
}
