using Reefer.Diagnostics;
using Reefer.Diagnostics.Findings;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Lab.Evaluate;

/// <summary>Watches a diagnosis every hour, as a fleet desk would, so that a finding counts even if it is later replaced.</summary>
internal sealed class TwinDetector(Diagnosis diagnosis) : IDetector
{
    private readonly List<DateTimeOffset> _alarms = [];
    private readonly List<Claim> _asRaised = [];
    private long _hour;
    private int _findings;

    public Diagnosis Diagnosis => diagnosis;

    public void Observe(in Sample sample)
    {
        diagnosis.Observe(sample);
        var hour = sample.Time.UtcTicks / TimeSpan.TicksPerHour;
        if (hour != _hour)
        {
            _hour = hour;
            Look();
        }
    }

    public Response Respond()
    {
        Look();
        return new(diagnosis.HasJudged, _alarms) { Claims = [.. diagnosis.BareFindings.Select(ClaimOf)], AsRaised = _asRaised };
    }

    private static Claim ClaimOf(Finding finding) => new(finding.Fault, finding.Raised, finding.Confidence);

    private void Look()
    {
        var findings = diagnosis.BareFindings;
        var fresh = findings.Where(finding => !_asRaised.Exists(seen => seen.Fault == finding.Fault && seen.Raised == finding.Raised))
            .OrderBy(finding => finding.Raised).ToList();
        _asRaised.AddRange(fresh.Select(ClaimOf));

        // A finding that takes another's place is the same alarm under a better name.
        _alarms.AddRange(fresh.Take(findings.Count - _findings).Select(finding => finding.Raised));
        _findings = findings.Count;
    }
}
