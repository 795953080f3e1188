namespace Cityloom.City;

/// <summary>How much of a city one land use takes.</summary>
/// <param name="Use">The land use.</param>
/// <param name="Districts">The districts placed.</param>
/// <param name="Area">Their area in square metres; zero until they have shapes.</param>
public readonly record struct UseTotal(LandUse Use, int Districts, double Area);

/// <summary>The figures that sum a city up.</summary>
public sealed class CityStatistics
{
    /// <summary>Measures a city as it stands.</summary>
    public CityStatistics(CityLayout city)
    {
        var world = city.World;
        var placed = world.All<District, Placement>().ConvertAll(found => found.Item1);
        var shapes = world.All<District, Shape>().ToLookup(found => found.Item1.Use, found => found.Item2);
        var roads = world.All<Road, Centreline>();

        Area = city.Ground?.Area ?? 0;
        Districts = placed.Count;
        CoreDistricts = placed.Count(district => district.InCore);
        DistrictsLeftOut = world.Count<LeftOut>();
        Uses = [.. city.Model.Uses
            .Select(use => new UseTotal(use, placed.Count(district => district.Use == use.Id), shapes[use.Id].Sum(shape => shape.Area)))
            .Where(total => total.Districts > 0)];
        Roads = roads.Count;
        Junctions = world.Count<Junction>();
        Bridges = roads.Count(road => road.Item1.IsBridge);
        RoadLength = roads.Sum(road => road.Item2.Length);
        HighwayLength = roads.Where(road => road.Item1.Class == RoadClass.Highway).Sum(road => road.Item2.Length);
    }

    /// <summary>The area within the limits, in square metres.</summary>
    public double Area { get; }

    /// <summary>The districts placed.</summary>
    public int Districts { get; }

    /// <summary>The placed districts that are in the core.</summary>
    public int CoreDistricts { get; }

    /// <summary>The districts for which no candidate was left.</summary>
    public int DistrictsLeftOut { get; }

    /// <summary>The land uses that occur, in the model's order.</summary>
    public IReadOnlyList<UseTotal> Uses { get; }

    /// <summary>The roads, each from one junction to the next.</summary>
    public int Roads { get; }

    /// <summary>The junctions and dead ends.</summary>
    public int Junctions { get; }

    /// <summary>The roads that are bridges.</summary>
    public int Bridges { get; }

    /// <summary>The length of all roads, in metres.</summary>
    public double RoadLength { get; }

    /// <summary>The length of the highways, in metres.</summary>
    public double HighwayLength { get; }
}
