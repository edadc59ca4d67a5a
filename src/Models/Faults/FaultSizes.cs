namespace Reefer.Models.Faults;

/// <summary>How large each fault is on a simulated unit at present. Faults of one kind add up, to the most that the model takes.</summary>
internal sealed class FaultSizes(IReadOnlyList<InjectedFault> injected)
{
    private readonly double[] _sizes = new double[(int)Fault.Unknown + 1];
    private readonly InjectedFault[] _injected = [.. injected];

    public double this[Fault fault] => _sizes[(int)fault];

    public void MoveTo(double elapsedS)
    {
        foreach (var fault in _injected)
        {
            _sizes[(int)fault.Fault] = 0;
        }

        foreach (var fault in _injected)
        {
            var (least, most, _) = InjectedFault.Sizes(fault.Fault);
            _sizes[(int)fault.Fault] = Math.Clamp(this[fault.Fault] + fault.SizeAt(elapsedS), least, most);
        }
    }
}
