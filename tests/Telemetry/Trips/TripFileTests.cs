using Reefer.Telemetry.Files;
using Reefer.Telemetry.Tests.Files;
using Reefer.Telemetry.Trips;

namespace Reefer.Telemetry.Tests.Trips;

public sealed class TripFileTests : FileTest
{
    private const string Header = "container,start,end,cargo,cargo_kg,setpoint_c,route,customer\n";

    private static readonly Trip Hake = new(new DateTimeOffset(2026, 3, 2, 0, 0, 0, TimeSpan.Zero))
    {
        End = new DateTimeOffset(2026, 3, 23, 0, 0, 0, TimeSpan.Zero),
        Cargo = "Hake, filleted",
        CargoKg = 20_500,
        SetpointC = -22.5,
        Route = "Valparaíso – Vigo",
        Customer = "Pesca & Co",
    };

    [Theory]
    [InlineData(Header + "CSQU3054383,2026-03-02,2026-03-23T00:00:00Z,\"Hake, filleted\",20500,-22.5,Valparaíso – Vigo,Pesca & Co\n")]
    [InlineData("Bookings\r\n\r\nContainer No.;ETD;ETA;Commodity;Weight (kg);Set point (°C);Route;Shipper;Remark\r\n"
        + "csqu 305438-3;02.03.2026;23.03.2026;Hake, filleted;20.500;−22,5 °C;Valparaíso – Vigo;Pesca & Co;urgent\r\n")]
    [InlineData(Header + "CSQU3054383,3/2/2026,3/23/2026,\"Hake,\n filleted\",\"20,500 kg\",-22.5,Valparaíso – Vigo,Pesca & Co")]
    public void A_trip_reads_the_same_however_it_was_saved(string text) =>
        Assert.Equal(("CSQU3054383", Hake), Read(text).Select(row => (row.Container, row.Trip)).Single());

    [Fact]
    public void Only_container_and_start_are_needed_and_a_repeated_row_counts_once()
    {
        const string Row = "CSQU3054383,2026-03-02,,N/A,,-,,\n";

        Assert.Equal(new Trip(Hake.Start), Read(Header + Row + Row).Single().Trip);
    }

    [Fact]
    public void Waypoints_are_read_with_their_times_and_names_of_ports_are_left_out()
    {
        const string Row = "CSQU3054383,2026-03-02,-2.78 -80.3 2026-03-02 18:00 | 8.85 -79.5\n";

        var trips = Read($"container,start,waypoints\n{Row}{Row}CSQU3054383,2026-04-02,Panama Canal\n");

        Assert.Equal([new(-2.78, -80.3) { Leaves = Hake.Start.AddHours(18) }, new(8.85, -79.5)], trips[0].Trip.Waypoints!);
        Assert.Null(Assert.Single(trips.Skip(1)).Trip.Waypoints);
    }

    [Theory]
    [InlineData("1 2", "from 2 to 64")]
    [InlineData("1 2 | 91 2", "Waypoint 2 needs a latitude")]
    [InlineData("1 2 2026-03-05 | 2 2 2026-03-04", "no earlier")]
    public void Waypoints_that_are_no_way_are_refused(string cell, string cause) => Assert.Contains(
        cause, Assert.Throws<BadInputException>(() => Read($"container,start,waypoints\nCSQU3054383,2026-03-02,{cell}\n")).Message);

    [Fact]
    public void Fahrenheit_and_local_times_are_converted()
    {
        var zone = TimeZoneInfo.CreateCustomTimeZone("East", TimeSpan.FromHours(-5), "East", "East");
        var trip =
            Read("container,start,setpoint\nCSQU3054383,2026-03-01 19:00,-4 F\n", new(null, TemperatureUnit.Fahrenheit, zone))[0].Trip;

        Assert.Equal((Hake.Start, -20), (trip.Start, trip.SetpointC));
    }

    [Theory]
    [InlineData("CSQU3054383,02/03/2026,04/03/2026,,,,,", "line 2: \"02/03/2026\" could be 2 March or 3 February")]
    [InlineData("CSQU3054383,2026-03-02,2026-03-01,,,,,", "line 2: A trip's end must be")]
    [InlineData("CSQU3054383,2026-03-02,,,,56,,", "line 2: A set point of 56 °C is out of range")]
    [InlineData("CSQU3054383,2026-03-02,,,,0 F,,", "\"0 F\" in the column setpoint_c is not a number in C")]
    [InlineData("CSQU3054383,2026-03-02,,,20 t,,,", "\"20 t\" in the column cargo_kg is not a number in kg")]
    [InlineData("CSQU3054383,2026-03-02,,,,-18,5,A,B", "The row has 9 cells, and the header 8")]
    [InlineData("CSQU3054383,,2026-03-02,,,,,", "line 2: The row has no time")]
    [InlineData(",2026-03-02,,,,,,", "line 2: The row names no container")]
    [InlineData(
        "CSQU3054383,2026-03-09,,,,,,\ncsqu3054383,2026-03-02,2026-03-10,,,,,",
        "line 2: This trip of CSQU3054383 overlaps the one on line 3")]
    [InlineData("", "a header but no trips")]
    public void A_bad_row_refuses_the_file_and_is_named(string rows, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Read($"{Header}{rows}\n")).Message);

    [Fact]
    public void A_file_of_samples_is_told_what_a_file_of_trips_holds() =>
        Assert.Contains("container,start", Assert.Throws<BadInputException>(() => Read("time,container\n2026-03-02,A\n")).Message);

    private IReadOnlyList<BookedTrip> Read(string text, ReadOptions? options = null) =>
        TripFile.Read(Save(text), options ?? new(), _ => { });
}
