using System.Net.Http.Json;
using System.Text.Json;
using Reefer.Cli.Tests.Links;

namespace Reefer.Cli.Tests.Load;

/// <summary><c>reefer serve</c> in a process of its own, which gets SIGKILL when it is disposed.</summary>
internal sealed class RunningShore(Child process, JsonElement ready) : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri(ready.GetProperty("url").GetString()!),
        Timeout = Child.Patience,
    };

    public Lines Log => process.Log;

    public int MqttPort => ready.GetProperty("mqtt_port").GetInt32();

    public static async Task<RunningShore> StartAsync(string data, params string[] options)
    {
        var process = Child.Reefer(["serve", "--data", data, "--port", "0", "--json", .. options]);
        var json = "";
        while (!json.EndsWith('}'))
        {
            json += await process.ReadAsync();
        }

        return new RunningShore(process, JsonElement.Parse(json));
    }

    public Task<HttpResponseMessage> GetAsync(string path) => _http.GetAsync(path);

    public async Task<JsonElement> GetAsync(string route, string token)
    {
        _http.DefaultRequestHeaders.Authorization = new("Bearer", token);
        return await _http.GetFromJsonAsync<JsonElement>($"api/v1/{route}");
    }

    public async Task<double> MetricAsync(string name) => double.Parse(
        (await _http.GetStringAsync("metrics")).Split('\n').Select(line => line.Split(' ')).Single(line => line[0] == $"reefer_{name}")[1],
        System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>A process cannot be asked to say when it is idle, so this asks until it is.</summary>
    public async Task IdleAsync()
    {
        using var deadline = new CancellationTokenSource(Child.Patience);
        while (await MetricAsync("messages_waiting") > 0 || await MetricAsync("diagnoses_waiting") > 0)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(20), TimeProvider.System, deadline.Token);
        }
    }

    public void Dispose()
    {
        process.Dispose();
        _http.Dispose();
    }
}
