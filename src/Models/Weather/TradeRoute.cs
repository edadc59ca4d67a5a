namespace Reefer.Models.Weather;

/// <summary>A reefer trade between two ports. The waypoints follow the usual passages, coarsely: they are not for navigation.</summary>
/// <param name="Waypoints">From port to port. The line between two of them, straight in latitude and longitude, is on water.</param>
internal sealed record TradeRoute(string From, string To, IReadOnlyList<Position> Waypoints)
{
    private static readonly Position[] ChannelToRotterdam =
        [new(49.5, -4), new(50.1, -1), new(50.5, 0.9), new(51.05, 1.6), new(51.6, 2.6), new(52, 3.8), new(51.99, 4)];

    public static IReadOnlyList<TradeRoute> All { get; } =
    [
        // Bananas, by the Panama Canal and the Mona Passage.
        new("Guayaquil", "Rotterdam",
        [
            new(-2.78, -80.3), new(-2.8, -80.6), new(-2.3, -81.3), new(-1, -81.3), new(1, -80.8), new(7.3, -79.5), new(8.85, -79.5),
            new(9, -79.6), new(9.12, -79.72), new(9.2, -79.92), new(9.4, -79.93), new(10, -79.7), new(17.6, -67.9), new(18.4, -67.6),
            new(19.2, -67.2), new(30, -52), new(41, -32), new(48, -10), .. ChannelToRotterdam,
        ]),

        // Frozen meat, by the Cape of Good Hope and the straits of Malacca and Taiwan.
        new("Santos", "Shanghai",
        [
            new(-24.04, -46.34), new(-24.4, -46.2), new(-31, -20), new(-35.3, 15), new(-35.5, 20.5), new(-34.6, 27), new(-27, 47),
            new(-22.5, 58.5), new(-5, 80), new(6.2, 94.6), new(6.2, 95.5), new(5.6, 98), new(3.2, 100.5), new(2.3, 101.7),
            new(1.6, 102.8), new(1.2, 103.5), new(1.2, 103.85), new(1.3, 104.4), new(2, 104.9), new(5, 106.3), new(10, 110.3),
            new(15, 113), new(22, 118), new(24.5, 119.7), new(26.5, 121.3), new(29.5, 123), new(31, 123), new(31.2, 122),
        ]),

        // Kiwifruit and dairy, by the Torres Strait and the Java Sea.
        new("Tauranga", "Singapore",
        [
            new(-37.6, 176.2), new(-37.2, 176.5), new(-35.9, 176), new(-33.9, 173.3), new(-24, 157), new(-17, 154), new(-12, 147),
            new(-9.2, 144), new(-9.7, 143.3), new(-10.45, 142.5), new(-10.48, 142.2), new(-10.55, 141.5), new(-9.7, 135),
            new(-9.3, 130), new(-8.55, 128), new(-8.15, 127.3), new(-8.15, 126), new(-7.9, 125), new(-7.8, 121), new(-7.6, 117),
            new(-6.2, 115.5), new(-5.2, 113.5), new(-4, 110), new(-2.3, 109.1), new(0, 106.5), new(1.35, 104.7), new(1.27, 104.2),
            new(1.22, 103.85),
        ]),

        // Citrus and grapes, west of Dakar and of the Canaries.
        new("Cape Town", "Rotterdam",
        [
            new(-33.87, 18.43), new(-33.85, 18.1), new(-32.5, 16.5), new(-15, 2), new(0, -10), new(10, -18), new(15, -18.5),
            new(21, -18.5), new(28.5, -19), new(33, -15), new(43.3, -10.2), new(48.7, -6), .. ChannelToRotterdam,
        ]),

        // Seafood and vegetables, by the Osumi Strait and over the date line.
        new("Shanghai", "Los Angeles",
        [
            new(31.2, 122), new(31, 123), new(30.95, 129), new(30.92, 131), new(32.3, 135), new(34.4, 140.6), new(40, 155),
            new(44, 172), new(45, -170), new(44, -152), new(40, -135), new(34.3, -121), new(34.15, -119.6), new(33.6, -118.4),
            new(33.68, -118.25),
        ]),
    ];

    /// <summary>An estimate of a container ship's mean speed at sea.</summary>
    public double SpeedKnots { get; } = 18;

    /// <summary>How long the container stands at either end.</summary>
    public double PortDays { get; } = 3;

    public string Name => $"{From}–{To}";
}
