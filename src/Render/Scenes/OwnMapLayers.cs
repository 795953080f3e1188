using static System.FormattableString;

namespace Cityloom.Render;

/// <summary>Our layers that need more than one colour and one size: casings, levels of detail, or a colour for each use.</summary>
internal static class OwnMapLayers
{
    public const string CandidatesName = "candidates";

    private static readonly (RoadClass Rank, string Label, double Points)[] RoadRows =
    [
        (RoadClass.Highway, "Highway", 4), (RoadClass.Arterial, "Arterial", 3), (RoadClass.Collector, "Collector", 2.4),
        (RoadClass.Local, "Local street", 1.4),
    ];

    /// <summary>From the bottom.</summary>
    public static IReadOnlyList<MapLayer> All { get; } =
    [
        new("terrain", "Terrain", map => new Drawing(map.OfGround, () => [map.Relief.Value.Cover])),
        new("contours", "Contours", map => new Drawing(map.OfGround, () => [TerrainMarks.ContourLines(map.Terrain)])) { Key = ContourKey },
        new("limits", "Limits", Limits),
        new("districts", "Districts", Districts),
        new("lots", "Lots", Lots),
        new("shading", "Shading on the city", map => new Drawing(map.OfGround, () => [map.Relief.Value.Shading])),
        new("water", "Water", Water) { Key = _ => [new("Water", Symbol.Area, Palette.Water, Palette.Shoreline)] },
        Roads("streets", "Streets", rank => rank != RoadClass.Highway),
        Roads("highways", "Highways", rank => rank == RoadClass.Highway),
        new("major-roads", "Major roads in colour", map => Drawing.Afresh(map.Shading?.Roads ?? [])),
        new("buildings", "Buildings", Buildings),
        new("allocation", "Allocation", Allocation),
        new("voronoi", "Voronoi", map => Drawing.Afresh(PlacementMarks.Voronoi(map.City))),
        new(CandidatesName, "Candidates", Candidates),
        new("sites", "District sites", map => map.IsTessellated ? null : Drawing.Afresh(PlacementMarks.Sites(map.City, map.Decision))),
    ];

    private static IEnumerable<LegendEntry> ContourKey(MapContent map)
    {
        string label = Invariant($"Contours, every {TerrainMarks.ContourInterval(map.Terrain)} m");
        return [new(label, Symbol.Line, Palette.Contour.WithOpacity(0.5), Points: 0.8)];
    }

    private static Drawing? Limits(MapContent map)
    {
        if (map.IsTessellated || map.Lots.Count > 0 || map.City.Ground is not { } limits)
            return null;
        var core = map.City.IsPlan ? [] : map.World.First<CoreBoundary>()?.Ring ?? [];
        return new Drawing(new Fingerprint().Add(limits).Add<Vec2>(core), () => CityMarks.Limits(limits, core));
    }

    private static Drawing? Districts(MapContent map)
    {
        if (map.Lots.Count > 0)
            return null;
        if (map.IsAllocated)
            return Drawing.Afresh(AllocationMarks.Ground(map.City));
        if (!map.IsTessellated)
            return null;

        var model = map.City.Model;
        bool hasStreets = map.Roads.Exists(road => road.Item1.Class != RoadClass.Highway);
        var content = map.Districts.Aggregate(
            new Fingerprint().Add(hasStreets), (print, district) => print.Add(model[district.Item1.Use].Colour).Add(district.Item2));
        return new Drawing(content, () => CityMarks.Districts(map.Districts, model, withEdges: !hasStreets));
    }

    private static Drawing? Lots(MapContent map)
    {
        if (map.Shading is { } shading)
            return Drawing.Afresh(shading.Lots);
        if (map.Lots.Count == 0)
            return null;
        bool hasBuildings = map.Buildings.Count > 0;
        return new Drawing(map.OfLots, () => LotMarks.Lots(map.World.All<Block, Shape>(), map.Lots, map.City.Model, hasBuildings));
    }

    private static Drawing? Water(MapContent map)
    {
        Polygon[] water = [.. map.World.All<WaterBody, Shape>().SelectMany(body => body.Item2.Polygons)];
        return new Drawing(new Fingerprint().Add(new Shape(water)), () => CityMarks.Water(water));
    }

    private static MapLayer Roads(string name, string label, Predicate<RoadClass> holds)
    {
        Drawing? Draw(MapContent map)
        {
            double pavement = map.City.Model.Roads.Pavement;
            var roads = map.Roads.FindAll(road => holds(road.Item1.Class));
            var content = roads.Aggregate(
                new Fingerprint().Add(pavement),
                (print, road) => print.Add(road.Item1.Class).Add(road.Item1.Width).Add(road.Item1.IsBridge).Add<Vec2>(road.Item2.Points));
            return new Drawing(content, () => CityMarks.Roads(roads, pavement));
        }

        IEnumerable<LegendEntry> Key(MapContent map) =>
            from row in RoadRows
            where holds(row.Rank) && map.Roads.Exists(road => road.Item1.Class == row.Rank)
            select new LegendEntry(row.Label, Symbol.Line, Palette.Of(row.Rank), Palette.EdgeOf(row.Rank), row.Points);

        return new MapLayer(name, label, Draw) { Key = Key };
    }

    private static Drawing? Buildings(MapContent map) => map.Buildings.Count > 0 && map.Shading is null
        ? new Drawing(map.OfBuildings, () => LotMarks.Buildings(map.Buildings, map.City.Model))
        : null;

    private static Drawing? Allocation(MapContent map) => map.IsAllocated
        ? Drawing.Afresh(AllocationMarks.Overlay(map.City, withPies: map.Lots.Count == 0 && map.Shading is null))
        : null;

    private static Drawing? Candidates(MapContent map) => map.IsTessellated || map.World.Count<VoronoiDiagram>() > 0
        ? null
        : Drawing.Afresh(PlacementMarks.Candidates(map.City, map.Decision));
}
