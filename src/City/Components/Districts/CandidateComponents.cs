namespace Cityloom.City;

/// <summary>The rings of a city, from the inside out (Groenewegen's figure 5.8, with the core divided).</summary>
public enum CityArea : byte
{
    /// <summary>The one candidate nearest the centre.</summary>
    Centre,

    /// <summary>The innermost fifth of the core.</summary>
    InnerCore,

    /// <summary>The next two fifths of the core.</summary>
    MiddleCore,

    /// <summary>The outermost two fifths of the core.</summary>
    OuterCore,

    /// <summary>The first third of the way from the core to the outline.</summary>
    Fringe,

    /// <summary>The second third.</summary>
    Suburb,

    /// <summary>The last third.</summary>
    Exurb,
}

/// <summary>Where a place lies with respect to rivers.</summary>
public enum RiverZone : byte
{
    /// <summary>Away from every river.</summary>
    Far,

    /// <summary>Near a river.</summary>
    Riverbank,

    /// <summary>In the water.</summary>
    InRiver,
}

/// <summary>Where a place lies with respect to highways.</summary>
public enum HighwayZone : byte
{
    /// <summary>Away from every highway.</summary>
    Far,

    /// <summary>Near a highway.</summary>
    Close,

    /// <summary>On a highway.</summary>
    OnRoad,
}

/// <summary>
/// A place where a district could go, with what scoring needs to know of it; its entity also has a <see cref="Position"/>.
/// </summary>
/// <param name="Number">Identifies it; among equally suitable candidates the lowest number wins.</param>
/// <param name="Terrain">The ground under it.</param>
/// <param name="Area">The ring that it is in.</param>
/// <param name="River">Where it lies with respect to rivers.</param>
/// <param name="Highway">Where it lies with respect to highways.</param>
public record struct Candidate(int Number, TerrainType Terrain, CityArea Area, RiverZone River, HighwayZone Highway)
{
    /// <summary>Whether it is open to core districts, and so to no others.</summary>
    public readonly bool InCore => Area < CityArea.Fringe;
}

/// <summary>How well a candidate suits the district being placed; negative infinity rules it out for that district.</summary>
/// <remarks>A double, because the neighbour term is far smaller than the others and single precision would round it away.</remarks>
public record struct Suitability(double Value);

/// <summary>The weighted neighbour term within a candidate's <see cref="Suitability"/>.</summary>
public record struct NeighbourTerm(float Value);

/// <summary>Marks a candidate that is taken, or too near a placed district; its scores are no longer kept up.</summary>
public record struct Excluded;
