using Reefer.Models.Components;
using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Hold;

/// <summary>
/// The cargo, as a surface and a core. With the two well joined it is Sørensen's one lump (equations C.72 and C.76).
/// Living cargo breathes out heat, the more the warmer it is, and is cooled by the water that it loses. It neither freezes nor thaws.
/// </summary>
internal sealed class Load : Component
{
    // Respiration grows 2.5-fold for 10 K, which is usual for fruit, until the heat begins to kill it. We estimate that it is level
    // from 35 to 40 °C and gone at 55 °C; without an end, a load left without cooling would heat itself past boiling.
    private const double BreathGrowthPerK = 0.0916;
    private const double FastestBreathC = 35, FailingBreathC = 40, LastBreathC = 55;

    private readonly CargoType _type;
    private readonly double _surfaceJPerK, _coreJPerK, _airWPerK, _coreWPerK, _breathW, _wetAirKgPerS;

    /// <param name="losesWater">False in a scenario whose air is dry, in which water is not followed at all.</param>
    public Load(CargoType type, double kg, double initialC, bool losesWater)
        : base("cargo")
    {
        // Surfaces grow as the mass to the 2/3.
        var surface = Math.Pow(kg / type.Kg, 2.0 / 3);
        _type = type;
        (_surfaceJPerK, _coreJPerK) = (kg * type.SpecificHeat * type.SurfaceShare, kg * type.SpecificHeat * (1 - type.SurfaceShare));
        (_airWPerK, _coreWPerK) = (type.AirWPerK * surface, type.CoreWPerK * surface);
        (_breathW, _wetAirKgPerS) = (type.BreathWPerTonne * kg / 1000, losesWater ? type.WetAirKgPerS * surface : 0);
        Declare(
            StateInfo.Temperature("surface_c", initialC, _surfaceJPerK),
            StateInfo.Temperature("core_c", initialC, _coreJPerK),
            new StateInfo("respired_j", "J", 1e9, 0) { JoulesPerUnit = -1, IsTally = true });
        Hold = Sending<Air>("hold");
        LongestStepS = Math.Min(_surfaceJPerK, _coreJPerK) / (_airWPerK + (2 * _coreWPerK));
    }

    public Port<Air> Hold { get; }

    public double SurfaceC { get; private set; }

    public double CoreC { get; private set; }

    public double MeanC => double.Lerp(CoreC, SurfaceC, _type.SurfaceShare);

    /// <summary>From the air to the surface.</summary>
    public double SurfaceWPerK => _airWPerK;

    /// <summary>
    /// The load as one lump at <see cref="MeanC"/>. Heat that leaves all its mass alike meets the air's resistance, and the core's
    /// weighted by the square of the core's share. That is exact in steady flow.
    /// </summary>
    public Cargo Lump => new(_surfaceJPerK + _coreJPerK, 1 / ((1 / _airWPerK) + (Math.Pow(1 - _type.SurfaceShare, 2) / _coreWPerK)));

    public override void Publish(ReadOnlySpan<double> state) => (SurfaceC, CoreC) = (state[0], state[1]);

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        var surfaceBreathW = _type.SurfaceShare * BreathW(SurfaceC);
        var coreBreathW = (1 - _type.SurfaceShare) * BreathW(CoreC);
        var coreToSurfaceW = _coreWPerK * (CoreC - SurfaceC);
        var water = _wetAirKgPerS > 0 ? _wetAirKgPerS * double.MaxNative(MoistAir.SaturationHumidity(SurfaceC) - Hold.At.Humidity, 0) : 0;
        Hold.Sent = Flow.Of(water, MoistAir.EvaporationJPerKg).Heated(_airWPerK * (SurfaceC - Hold.At.TemperatureC));

        rates[0] = (surfaceBreathW + coreToSurfaceW - Hold.Sent.EnthalpyFlow) / _surfaceJPerK;
        rates[1] = (coreBreathW - coreToSurfaceW) / _coreJPerK;
        rates[2] = surfaceBreathW + coreBreathW;
    }

    /// <summary>The heat of respiration, were all the load at this temperature.</summary>
    public double BreathW(double temperatureC) => _breathW > 0
        ? _breathW * Math.Exp(BreathGrowthPerK * (double.MinNative(temperatureC, FastestBreathC) - _type.SetpointC))
            * double.ClampNative((LastBreathC - temperatureC) / (LastBreathC - FailingBreathC), 0, 1)
        : 0;
}
