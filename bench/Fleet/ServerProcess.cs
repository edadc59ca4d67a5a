using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Reefer.Bench.Fleet;

/// <summary><c>reefer serve</c> as a user starts it, so that its memory and its CPU time are its own.</summary>
internal sealed class ServerProcess : IDisposable
{
    private readonly Process _process;
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });

    public ServerProcess(string folder)
    {
        string[] arguments = ["serve", "--data", folder, "--port", "0", "--mqtt-port", "0", "--json"];
        var start = new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "reefer"), arguments) { RedirectStandardOutput = true };
        _process = Process.Start(start)!;
        var text = "";
        while (!text.EndsWith('}'))
        {
            text += _process.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The server did not start.");
        }

        var ready = JsonElement.Parse(text);
        (_http.BaseAddress, MqttPort) = (new Uri(ready.GetProperty("url").GetString()!), ready.GetProperty("mqtt_port").GetInt32());
    }

    public int MqttPort { get; }

    public TimeSpan CpuTime => Refreshed.TotalProcessorTime;

    public long PeakBytes => Refreshed.PeakWorkingSet64;

    private Process Refreshed
    {
        get
        {
            _process.Refresh();
            return _process;
        }
    }

    public async Task<double> MetricAsync(string name) => double.Parse(
        (await _http.GetStringAsync("metrics")).Split('\n').Select(line => line.Split(' ')).FirstOrDefault(line => line[0] == name)![1],
        CultureInfo.InvariantCulture);

    public async Task UntilDiagnosedAsync()
    {
        while (await MetricAsync("reefer_messages_waiting") > 0 || await MetricAsync("reefer_diagnoses_waiting") > 0)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(100), TimeProvider.System);
        }
    }

    /// <summary>Without warning, so that only what is on disk counts afterwards.</summary>
    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        _http.Dispose();
    }
}
