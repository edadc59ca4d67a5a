namespace Reefer.Control.Sensors;

/// <summary>The mean of the values that were present. The default is empty.</summary>
internal struct Mean
{
    private double _sum;

    public int Count { readonly get; private set; }

    public readonly double? Value => Count > 0 ? _sum / Count : null;

    public void Add(double? value) => (_sum, Count) = value is { } present ? (_sum + present, Count + 1) : (_sum, Count);
}
