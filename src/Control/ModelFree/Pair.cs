namespace Reefer.Control.ModelFree;

/// <summary>
/// A value for each of the two loops, paired as Yu pairs them: the expansion valve holds the supply air, and the compressor's speed the
/// superheat. An output is in kelvin. An input is the logarithm of an opening or a speed, so that no gain depends on the unit's size.
/// </summary>
internal readonly record struct Pair(double Temperature, double Superheat)
{
    public double this[int loop] => loop == 0 ? Temperature : Superheat;

    public static Pair operator +(Pair left, Pair right) => new(left.Temperature + right.Temperature, left.Superheat + right.Superheat);

    public static Pair operator -(Pair left, Pair right) => new(left.Temperature - right.Temperature, left.Superheat - right.Superheat);
}
