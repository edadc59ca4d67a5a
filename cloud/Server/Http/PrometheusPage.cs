using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;

namespace Reefer.Cloud.Server.Http;

/// <summary>A meter's counters and gauges in Prometheus's text format. It must exist before they count.</summary>
internal sealed class PrometheusPage : IDisposable
{
    public const string ContentType = "text/plain; version=0.0.4; charset=utf-8";

    private readonly MeterListener _listener = new();
    private readonly ConcurrentQueue<(Instrument Instrument, StrongBox<long> Total, StrongBox<double> Level)> _figures = [];

    public PrometheusPage(Meter meter)
    {
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter == meter)
            {
                var (total, level) = (new StrongBox<long>(), new StrongBox<double>());
                _figures.Enqueue((instrument, total, level));
                listener.EnableMeasurementEvents(instrument, instrument.IsObservable ? level : total);
            }
        };
        _listener.SetMeasurementEventCallback<long>((_, count, _, total) => Interlocked.Add(ref ((StrongBox<long>)total!).Value, count));
        _listener.SetMeasurementEventCallback<double>((_, value, _, level) => ((StrongBox<double>)level!).Value = value);
        _listener.Start();
        meter.CreateObservableGauge("process.resident_memory_bytes", () => (double)Environment.WorkingSet, description: "Memory in use.");
    }

    public string Text()
    {
        _listener.RecordObservableInstruments();
        return string.Concat(
            from figure in _figures
            let isGauge = figure.Instrument.IsObservable
            let name = figure.Instrument.Name.Replace('.', '_') + (isGauge ? "" : "_total")
            let value = isGauge ? figure.Level.Value : Interlocked.Read(ref figure.Total.Value)
            select FormattableString.Invariant(
                $"# HELP {name} {figure.Instrument.Description}\n# TYPE {name} {(isGauge ? "gauge" : "counter")}\n{name} {value}\n"));
    }

    public void Dispose() => _listener.Dispose();
}
