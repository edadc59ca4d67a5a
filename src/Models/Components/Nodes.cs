using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Components;

/// <summary>Takes refrigerant against its pressure.</summary>
internal sealed class Inlet : Node
{
    public double Pressure { get; set; }
}

/// <summary>Gives gas to a compressor stage, and with it any liquid that its owner cannot hold back.</summary>
internal sealed class GasOutlet : Node
{
    public Vapour Gas { get; set; }

    public double LooseLiquidKg { get; set; }

    public double LiquidEnthalpy { get; set; }

    /// <summary>All that there is to draw on.</summary>
    public double HeldKg { get; set; }
}

/// <summary>Opens into liquid and vapour in equilibrium: the condenser's tubes, and the space above the receiver's liquid.</summary>
internal sealed class TwoPhase : Node
{
    public Vessel Vessel { get; set; } = null!;

    /// <summary>The pressure of any air, on top of the refrigerant's.</summary>
    public double AirPa { get; set; }

    /// <summary>The share of the tubes that stands full of liquid.</summary>
    public double FloodedShare { get; set; }
}

/// <summary>Opens into a pool of liquid, which may be subcooled.</summary>
internal sealed class Pool : Node
{
    public double LiquidKg { get; set; }

    public double TemperatureC { get; set; }

    /// <summary>Saturation at the liquid's temperature, which gives its density and enthalpy.</summary>
    public Saturation Liquid { get; set; }

    public double HeatCapacity { get; set; }
}

/// <summary>A body of air. The mass that it takes is water vapour, which brings its latent heat along.</summary>
internal sealed class Air : Node
{
    public double TemperatureC { get; set; }

    /// <summary>Kilograms of water in one of dry air.</summary>
    public double Humidity { get; set; }

    /// <summary>How much warmer the sun makes a box's skin than this air.</summary>
    public double SunK { get; set; }
}

/// <summary>The air that the fans drive through the coil.</summary>
internal sealed class Draught : Node
{
    public double StreamWPerK { get; set; }

    /// <summary>How much the motors warm it before the coil (Sørensen, equation C.52).</summary>
    public double RiseK { get; set; }
}

/// <summary>The evaporator's fins, which take heat.</summary>
internal sealed class Fins : Node
{
    public double WetC { get; set; }

    public double DryC { get; set; }

    public double WetShare { get; set; }

    public double MeanC => double.Lerp(DryC, WetC, WetShare);
}

/// <summary>Gives electricity.</summary>
internal sealed class Socket : Node;
