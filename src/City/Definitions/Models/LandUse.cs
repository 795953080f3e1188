namespace Cityloom.City;

/// <summary>A land use's place in its model's list.</summary>
public readonly record struct UseId(int Index);

/// <summary>One land use, and what draws it or drives it away: the rows of Groenewegen's appendix A, each from -999 to 999.</summary>
public sealed class LandUse
{
    internal LandUse()
    {
    }

    /// <summary>Its place in the model.</summary>
    public UseId Id { get; internal init; }

    /// <summary>Its name in files, such as heavy-industry.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Its name on a map, such as Heavy industry.</summary>
    public string Label { get; internal init; } = "";

    /// <summary>The broad kind that it belongs to, such as industrial.</summary>
    public string Category { get; internal init; } = "";

    /// <summary>Its colour on a map, as 0xRRGGBB.</summary>
    public int Colour { get; internal init; }

    internal double[] NeighbourRow { get; init; } = [];

    internal double[] TerrainRow { get; init; } = [];

    internal double[] AreaRow { get; init; } = [];

    internal double[] RiverRow { get; init; } = [];

    internal double[] HighwayRow { get; init; } = [];

    /// <summary>How much it likes a district of another use nearby.</summary>
    internal double AttractionTo(UseId neighbour) => NeighbourRow[neighbour.Index];

    /// <summary>How much it likes a kind of ground.</summary>
    internal double AttractionTo(TerrainType terrain) => TerrainRow[(int)terrain];

    /// <summary>How much it likes a part of the city.</summary>
    internal double AttractionTo(CityArea area) => AreaRow[(int)area];

    /// <summary>How much it likes being near a river, or away from one.</summary>
    internal double AttractionTo(RiverZone zone) => RiverRow[(int)zone];

    /// <summary>How much it likes being near a highway, or away from one.</summary>
    internal double AttractionTo(HighwayZone zone) => HighwayRow[(int)zone];

    /// <inheritdoc/>
    public override string ToString() => Name;
}
