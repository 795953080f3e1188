using NetTopologySuite.Geometries.Prepared;

namespace Cityloom.Tests;

/// <summary>Planned cities, and what must hold of each, measured on its lots with other geometry than its own.</summary>
internal static class Plans
{
    // Lyu's table 2, in percent: what every district has, and the least and the most of a use that it has.
    private static readonly Dictionary<string, (double Everywhere, double Least, double Most)> Table2 = new()
    {
        ["industrial"] = (0, 5, 90),
        ["residential"] = (0, 1, 90),
        ["commercial"] = (5, 5, 95),
        ["office"] = (0, 1, 90),
        ["green"] = (5, 5, 95),
    };

    public static CitySettings Settings(long seed = 1, double diameter = 3000, string terrain = "flat") =>
        new() { Method = "planned", Seed = seed, Diameter = diameter, Terrain = terrain };

    /// <summary>The percent of the lots' land that each use has, in the whole city or in one district.</summary>
    public static LandShares LotShares(this CityLayout city, int? district = null)
    {
        var lots = city.World.All<Lot, Outline>();
        if (district is not null)
        {
            var shape = PreparedGeometryFactory.Prepare(
                Nts.Area(city.World.All<District, Shape>().Single(one => one.Item1.Turn == district).Item2));
            lots = lots.FindAll(
                lot => shape.Geometry.EnvelopeInternal.Contains(Nts.At(lot.Item2.Centre)) && shape.Contains(Nts.Point(lot.Item2.Centre)));
        }

        double total = lots.Sum(lot => lot.Item2.Area);
        return LandShares.Of(use =>
            100 * lots.Where(lot => city.Model[lot.Item1.Use].Name == LandShares.UseNames[(int)use]).Sum(lot => lot.Item2.Area) / total);
    }

    public static double LargestMiss(CityLayout city) => LargestMiss(city.LotShares(), city.Settings.Plan.WantedShares);

    public static double LargestMiss(LandShares made, LandShares wanted) => LandShares.Uses.Max(use => Math.Abs(made[use] - wanted[use]));

    public static Allocation AllocationOf(this CityLayout city, int district) =>
        city.World.All<District, Allocation>().Single(one => one.Item1.Turn == district).Item2;

    public static IEnumerable<string> Faults(CityLayout city)
    {
        if (!(LargestMiss(city) <= 1))
            yield return $"shares of {city.LotShares()}";
        int people = city.World.All<Lot>().Sum(lot => lot.Population);
        if (people != (city.Settings.Plan.Population ?? people) || people != city.World.All<District,
            Allocation>().Sum(one => one.Item2.People))
            yield return $"{people} people";

        foreach (var (district, allocation) in city.World.All<District, Allocation>())
        {
            if (Math.Abs(allocation.Shares.Total - 100) > 1e-4 || !KeepsTable2(allocation.Shares))
                yield return $"district {district.Turn} is allocated {allocation.Shares}";
            if (city.LotShares(district.Turn) is { Total: not double.NaN } lots && !KeepsTable2(lots))
                yield return $"district {district.Turn} has lots of {lots}";
        }

        var roads = city.World.All<Road>();
        var onHighways = roads.Where(road => road.Class == RoadClass.Highway).SelectMany(road => new[] { road.From, road.To }).ToHashSet();
        var arms = city.World.All<Road, Centreline>().Where(road => road.Item1.Class > RoadClass.Arterial)
            .SelectMany(road => new[] { (road.Item1.From, road.Item1.Class, road.Item2.Points[0]),
                (road.Item1.To, road.Item1.Class, road.Item2.Points[^1]) });
        foreach (var junction in arms.Where(arm => onHighways.Contains(arm.Item1)).GroupBy(arm => arm.Item1))
        {
            if (junction.Count() > 1 || junction.First().Class == RoadClass.Local)
                yield return $"a {junction.First().Class} crosses a highway at {junction.First().Item3}";
        }
    }

    private static bool KeepsTable2(LandShares shares) => LandShares.Uses.All(use =>
        Table2[LandShares.UseNames[(int)use]] is var (everywhere, least, most)
        && ((shares[use] == 0 && everywhere == 0) || (shares[use] >= least - 1e-6 && shares[use] <= most + 1e-6)));
}
