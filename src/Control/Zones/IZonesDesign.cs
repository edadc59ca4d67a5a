namespace Reefer.Control.Zones;

/// <summary>All that a controller keeps in order to build its quadratic program for any set of zones.</summary>
internal interface IZonesDesign
{
    /// <summary>How many it stores. Fifty zones have more configurations than an integer counts.</summary>
    double Numbers { get; }

    /// <summary>The first part holds the centre. Their states and inputs, in turn, are those of the centre and the zones.</summary>
    /// <returns>With the zones that the parts hold, in rising order.</returns>
    (IReadOnlyList<Subsystem> Parts, IReadOnlyList<int> Zones) For(IReadOnlyList<bool> on);
}
