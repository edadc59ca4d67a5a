using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;

namespace Reefer.Cloud.Server.Http;

/// <summary>A meter's counters in Prometheus's text format. It must exist before they count.</summary>
internal sealed class PrometheusPage : IDisposable
{
    public const string ContentType = "text/plain; version=0.0.4; charset=utf-8";

    private readonly MeterListener _listener = new();
    private readonly ConcurrentQueue<(Instrument Counter, StrongBox<long> Total)> _counters = [];

    public PrometheusPage(Meter meter)
    {
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter == meter && instrument is Counter<long>)
            {
                var total = new StrongBox<long>();
                _counters.Enqueue((instrument, total));
                listener.EnableMeasurementEvents(instrument, total);
            }
        };
        _listener.SetMeasurementEventCallback<long>((_, count, _, total) => Interlocked.Add(ref ((StrongBox<long>)total!).Value, count));
        _listener.Start();
    }

    public string Text() => string.Concat(
        from entry in _counters
        let name = $"{entry.Counter.Name.Replace('.', '_')}_total"
        select FormattableString.Invariant(
            $"# HELP {name} {entry.Counter.Description}\n# TYPE {name} counter\n{name} {Interlocked.Read(ref entry.Total.Value)}\n"));

    public void Dispose() => _listener.Dispose();
}
