using System.Security.Cryptography;
using System.Text;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Access;

/// <summary>A person's password as it is stored: PBKDF2 with HMAC-SHA-512 and a salt of its own.</summary>
internal sealed record PasswordHash(int Iterations, byte[] Salt, byte[] Hash)
{
    public const int Shortest = 12, Longest = 256;

    // Each hash keeps its own count, so this can rise without locking anybody out.
    private const int UsualIterations = 220_000;
    private const int SaltBytes = 16, HashBytes = 32, FewestDifferent = 5;

    /// <summary>Matches nothing, and takes as long to say so as any other: an answer's time must not tell which names exist.</summary>
    public static PasswordHash None { get; } = new(UsualIterations, new byte[SaltBytes], []);

    /// <exception cref="BadInputException">It would be too easy to guess, or cannot be typed.</exception>
    public static PasswordHash Of(string password)
    {
        if (password.Length is < Shortest or > Longest || password.Any(char.IsControl) || password.Distinct().Count() < FewestDifferent)
        {
            throw new BadInputException(
                $"A password must be one line of {Shortest} to {Longest} characters, at least {FewestDifferent} of them different.");
        }

        var salt = RandomNumberGenerator.GetBytes(SaltBytes);
        return new PasswordHash(UsualIterations, salt, Derive(password, salt, UsualIterations));
    }

    public bool Matches(string password) => CryptographicOperations.FixedTimeEquals(Hash, Derive(password, Salt, Iterations));

    private static byte[] Derive(string password, byte[] salt, int iterations) =>
        Rfc2898DeriveBytes.Pbkdf2(Encoding.UTF8.GetBytes(password), salt, iterations, HashAlgorithmName.SHA512, HashBytes);
}
