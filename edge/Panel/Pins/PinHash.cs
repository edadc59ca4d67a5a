using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Reefer.Telemetry;

namespace Reefer.Edge.Panel.Pins;

/// <summary>A PIN as the configuration holds it: <c>pbkdf2-sha256:ROUNDS:SALT:HASH</c>.</summary>
internal sealed class PinHash
{
    public const int FewestDigits = 6, MostDigits = 12;

    private const string Scheme = "pbkdf2-sha256";
    private const int Rounds = 200_000, FewestRounds = 1000, MostRounds = 2_000_000;
    private const int SaltBytes = 16, HashBytes = 32;

    private readonly int _rounds;
    private readonly byte[] _salt, _hash;

    private PinHash(int rounds, byte[] salt, byte[] hash) => (_rounds, _salt, _hash) = (rounds, salt, hash);

    /// <exception cref="BadInputException">It is no PIN.</exception>
    public static PinHash Of(string pin, int rounds = Rounds)
    {
        if (pin.Length is < FewestDigits or > MostDigits || !pin.All(char.IsAsciiDigit))
        {
            throw new BadInputException($"A PIN is {FewestDigits} to {MostDigits} digits.");
        }

        var salt = RandomNumberGenerator.GetBytes(SaltBytes);
        return new PinHash(rounds, salt, Derive(pin, salt, rounds));
    }

    /// <summary>Reads a PIN from the first line. It is never an argument, which other users and the shell's history would see.</summary>
    /// <exception cref="BadInputException">It is no PIN.</exception>
    public static PinHash Read(TextReader input)
    {
        var line = new StringBuilder();
        for (var next = input.Read(); next is not (-1 or '\n') && line.Length < 2 * MostDigits; next = input.Read())
        {
            line.Append((char)next);
        }

        return Of(line.ToString().Trim());
    }

    // The text is not repeated in the message, as it may be the PIN itself.
    public static PinHash Parse(string text) =>
        text.Split(':') is [Scheme, var count, { Length: 2 * SaltBytes } salt, { Length: 2 * HashBytes } hash]
        && int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out var rounds)
        && rounds is >= FewestRounds and <= MostRounds && (salt + hash).All(char.IsAsciiHexDigit)
            ? new PinHash(rounds, Convert.FromHexString(salt), Convert.FromHexString(hash))
            : throw new BadInputException("It must be the line that --hash-pin prints, and not the PIN itself.");

    public bool Matches(string pin) => CryptographicOperations.FixedTimeEquals(Derive(pin, _salt, _rounds), _hash);

    public override string ToString() =>
        FormattableString.Invariant($"{Scheme}:{_rounds}:{Convert.ToHexStringLower(_salt)}:{Convert.ToHexStringLower(_hash)}");

    private static byte[] Derive(string pin, byte[] salt, int rounds) =>
        Rfc2898DeriveBytes.Pbkdf2(Encoding.UTF8.GetBytes(pin), salt, rounds, HashAlgorithmName.SHA256, HashBytes);
}
