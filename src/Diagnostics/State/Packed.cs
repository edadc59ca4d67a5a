using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Twin;
using Reefer.Numerics;

namespace Reefer.Diagnostics.State;

/// <summary>Writes a value that is an array of numbers as their bytes, in base 64: exact, and a third as long as their digits.</summary>
internal abstract class Packed<T, TNumber> : JsonConverter<T>
    where TNumber : struct
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.String && reader.TryGetBytesFromBase64(out var bytes)
            ? Unpack(MemoryMarshal.Cast<byte, TNumber>(bytes).ToArray())
            : throw new JsonException("Packed numbers were expected.");

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteBase64StringValue(MemoryMarshal.AsBytes(Pack(value).AsSpan()));

    protected abstract TNumber[] Pack(T value);

    protected abstract T Unpack(TNumber[] numbers);
}

internal sealed class PackedDoubles : Packed<double[], double>
{
    protected override double[] Pack(double[] value) => value;

    protected override double[] Unpack(double[] numbers) => numbers;
}

internal sealed class PackedEntry : Packed<Entry, Half>
{
    protected override Half[] Pack(Entry value) => value.Values;

    protected override Entry Unpack(Half[] numbers) => new(numbers);
}

internal sealed class PackedConditions : Packed<Conditions, Half>
{
    protected override Half[] Pack(Conditions value) => value.Values;

    protected override Conditions Unpack(Half[] numbers) => new(numbers);
}

/// <summary>The weights, and then the lower half of their covariance, which is symmetric.</summary>
internal sealed class PackedRegression : Packed<RecursiveRegression, double>
{
    protected override double[] Pack(RecursiveRegression value) =>
        [.. value.Weights, .. value.Covariance.Where((_, cell) => cell % value.Weights.Length <= cell / value.Weights.Length)];

    protected override RecursiveRegression Unpack(double[] numbers)
    {
        // n weights come with n(n + 1)/2 covariances.
        var count = (int)((Math.Sqrt(9 + (8 * numbers.Length)) - 3) / 2);
        var covariance = new double[count * count];
        for (var (row, next) = (0, count); row < count; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                covariance[(row * count) + column] = covariance[(column * count) + row] = numbers[next++];
            }
        }

        return new RecursiveRegression(numbers[..count], covariance);
    }
}
