namespace Cityloom.Render;

/// <summary>Turns a city's world, at whatever step it has reached, into a scene.</summary>
internal static class CityScene
{
    public static Scene Of(CityLayout city)
    {
        if (city.Terrain is not { } terrain)
            return new Scene(Bounds.Around(default, city.Settings.Diameter / 2), []);
        var (cover, shading) = TerrainMarks.Relief(terrain);
        bool tessellated = city.World.CountEntities(new QueryDescription().WithAll<District, Shape>()) > 0;
        Layer[] layers =
        [
            new("terrain", [cover, TerrainMarks.ContourLines(terrain)]),
            tessellated ? new("districts", [.. Districts(city)]) : new("limits", [.. Limits(city)]),
            new("shading", [shading]),
            new("water", [.. Water(city)]),
            new("roads", [.. Roads(city)]),
            new("sites", tessellated ? [] : [.. Sites(city)]),
        ];
        return new Scene(terrain.Layout.Bounds, [.. layers.Where(layer => layer.Marks.Count > 0)]);
    }

    private static IEnumerable<Mark> Limits(CityLayout city)
    {
        if (city.Ground is not { } ground)
            yield break;
        yield return new Fill([.. ground.Rings], Palette.CityGround);
        yield return new Stroke([.. ground.Rings.Select(Ring.Closed)], Palette.FaintInk, new Size(0, 1));
        if (city.World.First<CoreBoundary>() is { } core)
            yield return new Stroke([Ring.Closed(core.Ring)], Palette.FaintInk.WithOpacity(0.6), new Size(0, 0.8));
    }

    private static IEnumerable<Mark> Districts(CityLayout city)
    {
        var districts = city.World.All<District, Shape>();
        foreach (var ofUse in districts.GroupBy(district => district.Item1.Use).OrderBy(group => group.Key.Index))
            yield return new Fill([.. ofUse.SelectMany(district => district.Item2.Rings)], Colour.Of(city.Model[ofUse.Key].Colour));

        // Once there are streets, they draw the edges.
        if (city.World.All<Road, Centreline>().TrueForAll(road => road.Item1.Class == RoadClass.Highway))
            yield return new Stroke([.. districts.SelectMany(district => district.Item2.Rings).Select(Ring.Closed)], Palette.StreetEdge, new Size(3, 0.2));
    }

    private static IEnumerable<Mark> Water(CityLayout city)
    {
        Vec2[][] rings = [.. city.WaterRings()];
        if (rings.Length == 0)
            yield break;

        // The fill covers the inner half of the outline, and all of it where a river meets the sea.
        yield return new Stroke([.. rings.Select(Ring.Closed)], Palette.Shoreline, new Size(0, 1.4));
        yield return new Fill(rings, Palette.Water);
    }

    /// <summary>Lower ranks first, and each rank's edges under its surface, so that roads of one rank merge where they meet.</summary>
    private static IEnumerable<Mark> Roads(CityLayout city)
    {
        foreach (var rank in city.World.All<Road, Centreline>().GroupBy(road => (road.Item1.Class, road.Item1.Width)).OrderByDescending(group => group.Key.Class))
        {
            bool highway = rank.Key.Class == RoadClass.Highway;
            Vec2[][] lines = [.. rank.Select(road => road.Item2.Points)];
            Vec2[][] bridges = [.. rank.Where(road => road.Item1.IsBridge).Select(road => road.Item2.Points)];
            var surface = new Size(rank.Key.Width * 0.8, highway ? 1 : 0);
            if (highway)
                yield return new Stroke(lines, Palette.HighwayEdge, new Size(rank.Key.Width * 0.9, 2.6));
            else
                yield return new Stroke(lines, Palette.StreetEdge, new Size(rank.Key.Width * 1.15, 0.1));
            if (bridges.Length > 0 && !highway)
                yield return new Stroke(bridges, Palette.HighwayEdge, new Size(rank.Key.Width, 1));
            yield return new Stroke(lines, highway ? Palette.Highway : Palette.Street, surface);
        }
    }

    private static IEnumerable<Mark> Sites(CityLayout city)
    {
        var open = new List<Vec2>();
        city.World.Query(new QueryDescription().WithAll<Candidate, Position>().WithNone<Excluded>(), (ref Position at) => open.Add(at.Point));
        if (open.Count > 0)
            yield return new Dots(open, Palette.FaintInk, new Size(14, 0.6));

        foreach (var ofUse in city.World.All<District, Position>().GroupBy(district => district.Item1.Use).OrderBy(group => group.Key.Index))
        {
            Vec2[] sites = [.. ofUse.Select(district => district.Item2.Point)];
            yield return new Dots(sites, Palette.HighwayEdge, new Size(95, 1));
            yield return new Dots(sites, Colour.Of(city.Model[ofUse.Key].Colour), new Size(95, 0));
        }
    }
}
