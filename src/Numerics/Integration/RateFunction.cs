namespace Reefer.Numerics.Integration;

/// <summary>The right side of ẏ = f(y).</summary>
internal delegate void RateFunction(ReadOnlySpan<double> state, Span<double> rates);
