using System.Security.Cryptography;
using System.Text;

namespace Reefer.Cloud.Core.Access;

/// <summary>The secrets that we draw ourselves: devices' passwords, tokens and sessions.</summary>
internal static class Secrets
{
    /// <summary>
    /// Hexadecimal needs no quoting in a shell, a URL or a JSON file, and cannot be taken for an option. It starts with a letter, so that
    /// no spreadsheet takes it for a number.
    /// </summary>
    public static string New() => RandomNumberGenerator.GetString("abcdef", 1) + RandomNumberGenerator.GetHexString(39, lowercase: true);

    /// <summary>158 random bits cannot be guessed, so they need neither salt nor a slow hash, which would stall a fleet's return.</summary>
    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    public static bool AreEqual(string one, string other) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(one), Encoding.UTF8.GetBytes(other));
}
