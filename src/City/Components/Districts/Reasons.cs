namespace Cityloom.City;

/// <summary>Puts into words what a district gained by its site. Only what is true of the site, and counted for it, is named.</summary>
internal static class Reasons
{
    /// <summary>A district counts as next door within this many usual spacings, and as far away beyond twice that.</summary>
    private const double NextDoor = 1.6;

    public static string For(CityLayout city, District district, Placement placement)
    {
        var use = city.Model[district.Use];
        var site = city.World.All<Candidate, Position>().Find(found => found.Item1.Number == placement.Chosen.Candidate).Item1;
        var ofPlace = OfPlace(city.Model.Weights, use, site).Where(reason => reason.Gain > 0).OrderByDescending(reason => reason.Gain);
        string[] zone = !site.InCore && city.Form.ZoneAt(placement.Chosen.Point) is { } found ? [$"in {found.Label}"] : [];
        string[] reasons = [.. zone.Concat(ofPlace.Select(reason => reason.Words)).Take(2), .. OfNeighbours(city, use, placement)];
        return reasons.Length > 0 ? string.Join(", ", reasons.Take(3))
            : placement.Order == 0 ? "the first district, with no neighbours to seek or avoid"
            : "the best of the places that are left";
    }

    /// <summary>Each fixed term, with how much more it gives here than it would in the alternative.</summary>
    private static IEnumerable<(string Words, double Gain)> OfPlace(TermWeights weights, LandUse use, Candidate site)
    {
        var otherRiver = site.River == RiverZone.Far ? RiverZone.Riverbank : RiverZone.Far;
        var otherHighway = site.Highway == HighwayZone.Far ? HighwayZone.Close : HighwayZone.Far;
        double[] rings = [.. Enum.GetValues<CityArea>().Where(area => area < CityArea.Fringe == site.InCore).Select(use.AttractionTo)];
        yield return (
            site.River == RiverZone.Far ? "away from the river" : "on the riverbank",
            weights.River * (use.AttractionTo(site.River) - use.AttractionTo(otherRiver)));
        yield return (
            site.Highway == HighwayZone.Far ? "away from highways" : "beside a highway",
            weights.Highway * (use.AttractionTo(site.Highway) - use.AttractionTo(otherHighway)));
        yield return (Words(site.Area), weights.Area * (use.AttractionTo(site.Area) - (rings.Min() + rings.Max()) / 2));
        yield return (Words(site.Terrain), weights.Terrain * use.AttractionTo(site.Terrain));
    }

    /// <summary>The use it likes best among those next door, and the one it dislikes most among those far away.</summary>
    private static IEnumerable<string> OfNeighbours(CityLayout city, LandUse use, Placement placement)
    {
        if (city.Model.Weights.Neighbours == 0)
            yield break;
        double nextDoor = NextDoor * Math.Max(Math.Sqrt(city.Model.Districts.Area), city.MinDistance);
        var nearest = city.World.All<District, Placement>()
            .Where(earlier => earlier.Item2.Order < placement.Order)
            .GroupBy(earlier => city.Model[earlier.Item1.Use], earlier => earlier.Item2.Chosen.Point.DistanceTo(placement.Chosen.Point))
            .Select(group => (Use: group.Key, Attraction: use.AttractionTo(group.Key.Id), Distance: group.Min()))
            .OrderBy(other => other.Attraction).ThenByDescending(other => other.Distance)
            .ToList();

        if (nearest.FindLast(other => other.Attraction > 0 && other.Distance < nextDoor).Use is { } liked)
            yield return $"next to {(liked == use ? "more of its kind" : liked.Label.ToLowerInvariant())}";
        if (nearest.Find(other => other.Attraction < 0 && other.Distance > 2 * nextDoor).Use is { } disliked)
            yield return $"far from {(disliked == use ? "others of its kind" : disliked.Label.ToLowerInvariant())}";
    }

    private static string Words(CityArea area) => area switch
    {
        CityArea.Centre => "at the very centre",
        CityArea.InnerCore => "in the heart of the core",
        CityArea.MiddleCore => "around the heart of the core",
        CityArea.OuterCore => "at the rim of the core",
        CityArea.Fringe => "just outside the core",
        CityArea.Suburb => "in the suburbs",
        _ => "at the edge of the city",
    };

    private static string Words(TerrainType terrain) => terrain switch
    {
        TerrainType.Dune => "by the sea",
        TerrainType.Grass => "on level ground",
        TerrainType.Dirt => "on cheap, level ground",
        TerrainType.Hill => "on a hill",
        TerrainType.Desert => "in the desert",
        _ => "on steep ground",
    };
}
