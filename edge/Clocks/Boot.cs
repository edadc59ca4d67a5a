namespace Reefer.Edge.Clocks;

internal static class Boot
{
    /// <summary>Linux's name for this boot of the machine; null elsewhere.</summary>
    public static string? Id { get; } = Read();

    private static string? Read()
    {
        try
        {
            return File.ReadAllText("/proc/sys/kernel/random/boot_id").Trim();
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
