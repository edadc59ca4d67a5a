using System.Net;
using Reefer.Edge.Panel.Pins;

namespace Reefer.Edge.Panel;

/// <param name="Pin">Without one, the panel changes nothing.</param>
internal sealed record PanelOptions(IPEndPoint Listen, PinHash? Pin = null);
