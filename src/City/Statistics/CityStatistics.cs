using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>How much of a city one land use takes.</summary>
/// <param name="Use">The land use.</param>
/// <param name="Districts">The districts placed.</param>
/// <param name="Area">Their area in square metres; zero until they have shapes.</param>
/// <param name="Lots">The lots that have this use, in its own districts or in others.</param>
/// <param name="LotArea">Their area in square metres.</param>
/// <param name="Population">The people who live on them.</param>
public readonly record struct UseTotal(LandUse Use, int Districts, double Area, int Lots, double LotArea, int Population);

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
        UseTotal[] totals = [.. city.Model.Uses.Select(use =>
            new UseTotal(use, placed.Count(district => district.Use == use.Id), shapes[use.Id].Sum(shape => shape.Area), 0, 0, 0))];
        world.Query(new QueryDescription().WithAll<Lot, Outline>(), (ref Lot lot, ref Outline outline) =>
        {
            ref var total = ref totals[lot.Use.Index];
            total = total with
            {
                Lots = total.Lots + 1,
                LotArea = total.LotArea + outline.Area,
                Population = total.Population + lot.Population,
            };
        });
        Uses = Array.FindAll(totals, total => total.Districts + total.Lots > 0);
        Blocks = world.Count<Block>();
        Buildings = world.Count<Building>();
        BuiltArea = world.All<Building, Outline>().Sum(building => building.Item2.Area);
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

    /// <summary>The blocks.</summary>
    public int Blocks { get; }

    /// <summary>The lots.</summary>
    public int Lots => Uses.Sum(total => total.Lots);

    /// <summary>The area of all lots, in square metres.</summary>
    public double LotArea => Uses.Sum(total => total.LotArea);

    /// <summary>The buildings.</summary>
    public int Buildings { get; }

    /// <summary>The ground that they cover, in square metres.</summary>
    public double BuiltArea { get; }

    /// <summary>The people who live in the city.</summary>
    public int Population => Uses.Sum(total => total.Population);
}
