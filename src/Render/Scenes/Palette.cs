namespace Cityloom.Render;

/// <summary>The colours of everything but the land uses, which their model gives.</summary>
internal static class Palette
{
    public static readonly Colour Paper = Colour.Of(0xfbfaf6);
    public static readonly Colour Ink = Colour.Of(0x2d3136);
    public static readonly Colour FaintInk = Colour.Of(0x6d7278);
    public static readonly Colour Water = Colour.Of(0xa9cfe2);
    public static readonly Colour Shoreline = Colour.Of(0x7fb0ca);
    public static readonly Colour Contour = Colour.Of(0x7a6a48).WithOpacity(0.2);
    public static readonly Colour Shadow = Colour.Of(0x1f2a3a);
    public static readonly Colour Sunlight = Colour.Of(0xfffdf0);
    public static readonly Colour CityGround = Colour.Of(0xfffcf2).WithOpacity(0.7);
    public static readonly Colour Street = Colour.Of(0xfffefa);
    public static readonly Colour StreetEdge = Colour.Of(0x5d564c).WithOpacity(0.35);
    public static readonly Colour Highway = Colour.Of(0xfff6dc);
    public static readonly Colour HighwayEdge = Colour.Of(0x4a433c);
    public static readonly Colour Courtyard = Colour.Of(0xe4e6d3);
    public static readonly Colour LotLine = Colour.Of(0x5d564c).WithOpacity(0.2);
    public static readonly Colour DistrictEdge = Colour.Of(0x6f675c);
    public static readonly Colour Surround = Colour.Of(0xe4e2dc);
    public static readonly Colour Winner = Colour.Of(0xd6204b);
    public static readonly Colour Waiting = Colour.Of(0xdedcd4);
    public static readonly Colour Excluded = Colour.Of(0x9a948a);

    /// <summary>From the most suitable to the least, in even steps of lightness so that hue is not needed.</summary>
    public static readonly Colour[] Suitability = [.. new[] { 0x032f38, 0x07656e, 0x2a9d9a, 0x7cc9bb, 0xbfe5d6 }.Select(Colour.Of)];

    public static Colour Of(RoadClass rank) =>
        rank switch { RoadClass.Highway => Highway, RoadClass.Arterial => Colour.Of(0xfff8d6), _ => Street };

    public static Colour EdgeOf(RoadClass rank) =>
        rank switch { RoadClass.Highway => HighwayEdge, RoadClass.Arterial => Colour.Of(0xb5a98e), _ => Colour.Of(0xd3cec2) };

    public static Colour Of(TerrainType type) => Colour.Of(type switch
    {
        TerrainType.Grass => 0xe3e9d2,
        TerrainType.Dune or TerrainType.Ocean => 0xeeead2,
        TerrainType.Desert => 0xeee0c2,
        TerrainType.Dirt => 0xe7e5ce,
        TerrainType.Hill => 0xd7e2c4,
        TerrainType.LowMountain => 0xcbd8b8,
        TerrainType.MediumMountain => 0xc5d1b4,
        TerrainType.HighMountain => 0xcaceba,
        _ => 0xe0ded6,
    });
}
