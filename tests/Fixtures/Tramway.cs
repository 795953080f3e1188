namespace Cityloom.Tests;

[Stored("tramway.line")]
[Layer("Tram <line> & \"more\"", Colour = 0xc8102e, Width = 5)]
internal record struct TramwayLine(int Number, double RidersADay);

[Stored("tramway.stop")]
internal record struct TramwayStop(string Name);

[Stored("tramway.zone")]
internal record struct TramwayZone;

[Stored("tramway.access")]
internal record struct TramwayAccess([Theme("tramway-walk", "Walk, minutes", Low = 0, High = 12)] float WalkMinutes);

[Stored("tramway.noise")]
internal struct TramwayNoise
{
    [Theme("tramway-noise", "Noise, dB")]
    public int? Decibels;
}

/// <summary>A small town to which a plug-in has added a line, stops, two zones that overlap, and figures on lots and roads.</summary>
internal static class Tramway
{
    public static readonly Type[] Components =
        [typeof(TramwayLine), typeof(TramwayStop), typeof(TramwayZone), typeof(TramwayAccess), typeof(TramwayNoise)];

    private static readonly Lazy<byte[]> Plain = new(() => Cities.Make(new CitySettings { Diameter = 1000, Terrain = "flat" }).Bytes());

    /// <summary>The town before anything is added.</summary>
    public static CityLayout Town() => CityFile.Read(new MemoryStream(Plain.Value));

    public static CityLayout WithoutPlugin(this CityLayout city) => CityFile.Read(new MemoryStream(city.Bytes()));

    public static CityLayout Make()
    {
        var city = Town();
        var world = city.World;
        world.Create(new TramwayLine(7, 1234.5), new Centreline([new(-400, 0), new(400, 0)]));
        world.Create(new TramwayStop("West"), new Position(new(-400, 0)));
        world.Create(new TramwayStop("East"), new Position(new(400, 0)));
        world.Create(new TramwayZone(), new Outline(new Bounds(-300, 100, 100, 400).Corners()));
        world.Create(new TramwayZone(), new Outline(new Bounds(-100, 100, 300, 400).Corners()));
        foreach (var lot in world.Having<Lot>())
        {
            if (world.Get<Outline>(lot).Centre is { X: > 0 } centre)
                world.Add(lot, new TramwayAccess((float)Math.Abs(centre.Y) / 40));
        }
        foreach (var (index, road) in world.Having<Road>().Take(3).Index())
            world.Add(road, new TramwayNoise { Decibels = index == 2 ? null : 50 + 20 * index });
        return city;
    }
}
