using Cityloom.Agents;

namespace Cityloom.Tests;

/// <summary>Towns that agents grow, and measures of their published lots and roads.</summary>
internal static class Towns
{
    public static CitySettings Settings(long seed = 1, double diameter = 2000, string terrain = "flat") =>
        new() { Method = "agents", Seed = seed, Diameter = diameter, Terrain = terrain };

    public static List<(string Use, Vec2 Centre, double Area, int People, int Year)> Lots(this CityLayout city) =>
    [
        .. from lot in city.World.Having<Lot>()
           let outline = city.World.Get<Outline>(lot)
           select (city.Model[city.World.Get<Lot>(lot).Use].Category, outline.Centre, outline.Area,
               city.World.TryGet(lot, out Appraisal appraisal) ? appraisal.Occupants : 0, city.World.TryGet(
                   lot, out Built built) ? built.Year : 0),
    ];

    /// <summary>A use's share of the lots of homes, commerce and industry, by area, in all the town or around a place.</summary>
    public static double ShareOf(this CityLayout city, string use, Vec2 around = default, double reach = 1e9)
    {
        var lots = city.Lots().FindAll(lot => lot.Use != "green" && lot.Centre.DistanceTo(around) < reach);
        return lots.Where(lot => lot.Use == use).Sum(lot => lot.Area) / Math.Max(1, lots.Sum(lot => lot.Area));
    }

    /// <summary>The pieces of the local streets, each as its middle and its vector.</summary>
    public static List<(Vec2 Middle, Vec2 Along)> LocalPieces(this CityLayout city) =>
    [
        .. from road in city.World.All<Road, Centreline>()
           where road.Item1.Class == RoadClass.Local
           from piece in road.Item2.Points.Zip(road.Item2.Points.Skip(1))
           select (piece.First.Toward(piece.Second, 0.5), piece.Second - piece.First),
    ];

    /// <summary>The patches of primary road, and of streets beside a parcel, that have no published road on them.</summary>
    public static IEnumerable<Vec2> UnpublishedRoads(this CityLayout city)
    {
        var (grid, patches, editor) = (city.World.First<CellGrid>().Value.Layout, city.World.All<Patch>(), new CityEditor(city));
        return from patch in Enumerable.Range(0, patches.Count)
               where patches[patch].Links != 0
               where patches[patch].Road == Paving.Primary || patches[patch + 1].Parcel + patches[patch + grid.Columns].Parcel > 0
               let point = grid.CentreOf(patch) + new Vec2(patches[patch].RoadEast, patches[patch].RoadNorth) / 100
               where editor.NearestRoad(point, 12) is null
               select point;
    }
}
