namespace Reefer.Diagnostics.Causes;

/// <summary>Names the cause of a deviation that has been detected. It has no say in whether there is one.</summary>
internal interface ICauseRanker
{
    /// <returns>The probability of each fault, by its number, with `unknown` last. They sum to one.</returns>
    double[] Rank(Symptoms symptoms);
}

/// <summary>The physical signatures alone.</summary>
internal sealed class SignatureRanker : ICauseRanker
{
    public static SignatureRanker Instance { get; } = new();

    public double[] Rank(Symptoms symptoms) => symptoms.BySignature;
}
