using System.Net;
using Reefer.Edge.Panel;
using Reefer.Edge.Panel.Pins;
using Reefer.Telemetry;

namespace Reefer.Edge.Configuration;

/// <summary>The <c>panel</c> of a configuration.</summary>
internal static class PanelConfig
{
    public static PanelOptions Read(ConfigSection panel)
    {
        panel.AllowOnly("port", "listen", "pin_hash");
        var listen = panel.Has("listen") ? panel.Text("listen", ParseAddress) : IPAddress.Loopback;
        var pin = panel.Has("pin_hash") ? panel.Text("pin_hash", PinHash.Parse) : null;
        return new PanelOptions(new IPEndPoint(listen, panel.Whole("port", 0, IPEndPoint.MaxPort)), pin);
    }

    private static IPAddress ParseAddress(string text) =>
        IPAddress.TryParse(text, out var address) && (text.Contains(':') || $"{address}" == text)
            ? address
            : throw new BadInputException("It must be an IP address of this machine, like 192.168.4.1, or 0.0.0.0 for all of them.");
}
