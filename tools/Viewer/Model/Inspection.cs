using Cityloom.Ecs;
using static System.FormattableString;

namespace Cityloom.Viewer;

/// <summary>A place that was clicked, and how far from it a line or a dot still counts as hit.</summary>
internal readonly record struct Probe(Vec2 Place, double Reach);

/// <summary>One entity under the pointer.</summary>
/// <param name="Title">What it is.</param>
/// <param name="Reason">For a district, why it is there.</param>
/// <param name="Components">Its components and their fields, as text.</param>
/// <param name="Outline">Lines to mark it with on the map; a single point for a dot.</param>
internal sealed record Finding(string Title, string? Reason, IReadOnlyList<ComponentText> Components, Vec2[][] Outline)
{
    /// <summary>For a planned city's district that has all its shares, those.</summary>
    public DistrictPin? Shares { get; init; }
}

/// <summary>Finds the entities at a place, topmost first.</summary>
internal static class Inspection
{
    /// <summary>A plug-in's entity may not be drawn, so it counts as hit from so many metres away.</summary>
    private const double AddedReach = 40;

    public static IReadOnlyList<Finding> At(CityLayout city, Probe? probe, Scene scene)
    {
        if (probe is not var (place, reach) || city.Terrain is not { } terrain || !scene.Bounds.Contains(place))
            return [];

        var world = city.World;
        bool Shows(string layer) => scene.Layers.Any(shown => shown.Name == layer);
        Entity[] Nearest<T>(double within, Func<Entity, double> distance) => [.. world.Having<T>()
            .Select(entity => (Entity: entity, Distance: distance(entity))).Where(hit => hit.Distance <= within)
            .OrderBy(hit => hit.Distance).Take(1).Select(hit => hit.Entity)];
        double To(Entity entity) => Distance(world, entity, place);
        double ToDot(Entity entity) => world.Get<Position>(entity).Point.DistanceTo(place);
        double ToKerb(Entity entity) => To(entity) - world.Get<Road>(entity).Width / 2;

        var dots = Shows("sites") ? Nearest<Placement>((PlacementMarks.Site.Metres + reach) / 2, ToDot) : [];
        Entity[] hits =
        [
            .. Added(world, place, reach, IsDrawnOnTop),
            .. dots,
            .. Shows("candidates") ? Nearest<Candidate>(PlacementMarks.OpenCandidate.Metres / 2 + reach, ToDot) : [],
            .. Nearest<Building>(0, To),
            .. Nearest<Road>(reach / 2, ToKerb),
            .. Nearest<Lot>(0, To),
            .. Nearest<District>(0, To),
            .. Nearest<Block>(0, To),
            .. Added(world, place, AddedReach, _ => true),
            terrain.Entities[terrain.Layout.CellAt(place)],
        ];
        Bounds CellOf(Entity entity) => (world.Has<TerrainCell>(entity) ? terrain.Layout : world.First<CellGrid>()?.Layout) is { } grid
            ? Bounds.Around(grid.CentreOf(grid.CellAt(place)), grid.CellSize / 2)
            : default;
        Finding[] findings = [.. hits.Distinct().Select(entity => Describe(city, entity, CellOf(entity)))];

        // Whoever clicks on a house wants to know why its district is there, without looking further down.
        bool isOnLot = world.Has<Building>(hits[0]) || world.Has<Lot>(hits[0]);
        if (isOnLot && Array.Find(findings, finding => finding.Reason is not null) is { } district)
            findings[0] = findings[0] with { Reason = $"{district.Title}: {district.Reason}" };
        return findings;
    }

    /// <summary>Of each kind of entity that a plug-in has made, the one at a place or the nearest to it.</summary>
    private static IEnumerable<Entity> Added(World world, Vec2 place, double reach, Predicate<Chunk> isWanted)
    {
        foreach (var chunk in world.GetChunks().Where(chunk => chunk.Count > 0 && !OwnLayers.AreOwn(chunk) && isWanted(chunk)))
        {
            double To(int row) => Distance(FeatureGeometry.Of(new FeatureRow(chunk, row)), place);
            if (world.All<CellGrid>().Find(grid => grid.Layout.Count == chunk.Count) is { Layout: { Count: > 0 } layout })
                yield return chunk.Entities[layout.CellAt(place)];
            else if (Enumerable.Range(0, chunk.Count).MinBy(To) is var nearest && To(nearest) < reach)
                yield return chunk.Entities[nearest];
        }
    }

    private static bool IsDrawnOnTop(Chunk chunk) =>
        FeatureGeometry.TypeOf(chunk) is GeometryType.Point or GeometryType.LineString && CityLayers.SubjectsOf(chunk).Count > 0;

    private static double Distance(FeatureGeometry geometry, Vec2 place) =>
        geometry.Point is { } point ? point.DistanceTo(place)
        : geometry.Line is { } line ? DistanceToLine(line, place)
        : new Shape(geometry.Polygons).Contains(place) ? 0
        : double.PositiveInfinity;

    private static double DistanceToLine(Vec2[] line, Vec2 place) => Ring.DistanceToEdge([.. line, .. line.Reverse()], place);

    private static double Distance(World world, Entity entity, Vec2 place) =>
        world.TryGet(entity, out Shape shape) ? (shape.Contains(place) ? 0 : double.PositiveInfinity)
        : world.TryGet(entity, out Outline outline) ? (outline.Contains(place) ? 0 : double.PositiveInfinity)
        : world.TryGet(entity, out Centreline line) ? DistanceToLine(line.Points, place)
        : world.TryGet(entity, out Position position) ? position.Point.DistanceTo(place)
        : double.PositiveInfinity;

    private static FeatureRow RowOf(World world, Entity entity) => world.GetChunks()
        .Select(chunk => new FeatureRow(chunk, chunk.Entities.IndexOf(entity))).First(row => row.Index >= 0);

    private static Finding Describe(CityLayout city, Entity entity, Bounds cell)
    {
        var world = city.World;
        ComponentText[] components = [.. world.GetAllComponents(entity).OfType<object>().Select(one => ComponentText.Of(one, city.Model))];
        var row = RowOf(world, entity);
        string title = world.TryGet(entity, out District district)
            ? Invariant($"District {district.Turn + (world.Has<Allocation>(entity) ? 0 : 1)}")
            : world.Has<Candidate>(entity) ? (world.Has<Excluded>(entity) ? "Excluded candidate" : "Candidate")
            : Array.Find(OwnLayers.Of(city.Model), own => own.Holds(row.Chunk)) is { } held ? Labels.Of(held.Name)
            : world.Has<TerrainCell>(entity) ? "Terrain cell"
            : CityLayers.SubjectsOf(row.Chunk) is [{ Description.Look.Layer: { } layer }, ..] ? layer.Label
            : components.Select(component => component.Name)
                .Except(["Position", "Shape", "Outline", "Centreline"]).FirstOrDefault("Entity");
        var geometry = FeatureGeometry.Of(row);
        Vec2[][] outline = geometry.Point is { } point ? [[point]]
            : geometry.Line is { } line ? [line]
            : geometry.Polygons.Length > 0 ? [.. new Shape(geometry.Polygons).Rings.Select(Ring.Closed)]
            : [Ring.Closed(cell.Corners())];
        bool isPlanned = world.TryGet(entity, out Allocation allocation);
        return new Finding(title, city.ReasonFor(entity), components, outline)
        {
            Shares = isPlanned && world.Has<District>(entity) && allocation.Shares.Total > 99.9
                ? new(district.Turn, allocation.Shares)
                : null,
        };
    }
}
