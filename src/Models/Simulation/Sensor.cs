using Reefer.Numerics;

namespace Reefer.Models.Simulation;

/// <summary>A transducer with a fixed bias, white noise and a finite resolution, each in the unit of its reading.</summary>
internal sealed class Sensor(SeededRandom random, double bias, double noise, double resolution)
{
    public double Read(double truth) => Math.Round((truth + bias + (noise * random.Normal())) / resolution) * resolution;
}
