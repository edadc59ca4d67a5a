using Reefer.Models.Refrigerants;

namespace Reefer.Models.Systems;

/// <summary>
/// Where other components meet one. Its owner publishes there what they need to know, such as a pressure, and finds there the sum of what
/// they send. Its type says what may be connected to it.
/// </summary>
internal abstract class Node
{
    public Component Owner { get; private set; } = null!;

    public string Name { get; private set; } = "";

    /// <summary>All that the connected ports send, as a mean over the present step.</summary>
    public Flow Inflow { get; set; }

    public void BelongTo(Component owner, string name) => (Owner, Name) = (owner, name);

    public override string ToString() => $"{Owner.Name}.{Name}";
}

/// <summary>A number that is only read, such as an actuator's position or the frost's mass.</summary>
internal sealed class Signal : Node
{
    public double Value { get; set; }
}
