namespace Cityloom.City;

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
