using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Access;

/// <summary>
/// Enrols many containers. No store can do that in one commit, so the passwords are handed over before the first is stored: wherever it
/// is cut off, no container is left with a password that nobody has, and doing it again enrols the rest.
/// </summary>
internal sealed class Enrolment(Devices devices)
{
    // Enough to fill SQLite's shared commits.
    private const int AtOnce = 512;

    /// <param name="replace">Whether those that have a password get a new one. Those that are revoked stay so either way.</param>
    /// <param name="handOver">Keeps the new passwords safely, or throws.</param>
    /// <returns>With the containers that another process enrolled meanwhile, whose passwords from here do not hold.</returns>
    public async Task<(EnrolmentCounts Counts, IReadOnlyList<string> Overtaken)> RunAsync(
        IReadOnlyList<ContainerNumber> containers,
        bool replace,
        Action<IReadOnlyList<DeviceCredentials>> handOver,
        CancellationToken cancellation)
    {
        var known = await Several.SelectAsync(containers, container => devices.FindAsync(container, cancellation), AtOnce);
        var due = containers.Zip(known, (container, device) => (Container: container, Known: device))
            .Where(one => one.Known is null || (replace && one.Known.Hash is not null))
            .Select(one => (one.Container, Replaces: one.Known is not null, Credentials: DeviceCredentials.New(one.Container)))
            .ToList();
        handOver([.. due.Select(one => one.Credentials)]);

        var stored = await Several.SelectAsync(
            due, one => devices.TryAddAsync(one.Container, one.Credentials.Password, one.Replaces, cancellation), AtOnce);
        var overtaken = due.Where((_, index) => !stored[index]).Select(one => one.Container.Value).ToList();
        var (replaced, revoked) = (due.Count(one => one.Replaces), known.Count(device => device is { Hash: null }));
        var enrolled = due.Count - replaced - overtaken.Count;
        return (new EnrolmentCounts(enrolled, replaced, containers.Count - enrolled - replaced - revoked, revoked), overtaken);
    }
}

/// <param name="Unchanged">Those that had a password, and keep it.</param>
/// <param name="Revoked">Those that were revoked, and stay so.</param>
internal sealed record EnrolmentCounts(int Enrolled, int Replaced, int Unchanged, int Revoked);
