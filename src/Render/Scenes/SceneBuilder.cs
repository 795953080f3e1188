namespace Cityloom.Render;

/// <summary>Turns a city's world, at whatever step it has reached, into a scene.</summary>
/// <remarks>
/// A layer whose content is as it was last time is handed out again as the same object, even from another world. That is how
/// a renderer knows what it need not upload again.
/// </remarks>
internal sealed class SceneBuilder
{
    private readonly Dictionary<string, (ulong Fingerprint, Layer Layer)> known = [];
    private (ulong Fingerprint, Lazy<Massing> Massing)? massing;

    /// <summary>Our layers that have marks of their own, from the bottom, each with the words for its switch.</summary>
    public static IReadOnlyList<(string Name, string Label)> OwnLayers { get; } =
    [
        ("terrain", "Terrain"), ("contours", "Contours"), ("limits", "Limits"), ("districts", "Districts"), ("lots", "Lots"),
        ("shading", "Shading on the city"), ("water", "Water"), ("streets", "Streets"), ("highways", "Highways"),
        ("major-roads", "Major roads in colour"), ("buildings", "Buildings"), ("allocation", "Allocation"), ("voronoi", "Voronoi"),
        ("candidates", "Candidates"), ("sites", "District sites"),
    ];

    public static IEnumerable<string> LayerNames => OwnLayers.Select(layer => layer.Name);

    /// <summary>The other ids of an SVG sheet, which no layer may have.</summary>
    public static IReadOnlyList<string> SheetGroups { get; } = ["map", "map-frame", "title", "legend", "scale"];

    public Scene Build(CityLayout city, Decision? decision, Shading? shading, IEnumerable<StyledLayer> styled)
    {
        if (city.Terrain is not { } terrain)
            return new Scene(Bounds.Around(default, city.Settings.Diameter / 2), []);

        var world = city.World;
        var districts = world.All<District, Shape>();
        var roads = world.All<Road, Centreline>();
        var lots = world.All<Lot, Outline>();
        var buildings = world.All<Building, Outline>();
        Polygon[] water = [.. world.All<WaterBody, Shape>().SelectMany(body => body.Item2.Polygons)];
        bool hasStreets = roads.Exists(road => road.Item1.Class != RoadClass.Highway);
        bool isTessellated = districts.Count > 0;
        bool isAllocated = world.Count<Allocation>() > 0;
        var core = city.IsPlan ? [] : world.First<CoreBoundary>()?.Ring ?? [];
        var relief = new Lazy<(Picture Cover, Picture Shading)>(() => TerrainMarks.Relief(terrain));

        var ground = new Fingerprint().Add(terrain.Layout.Bounds).Add<float>(terrain.Heights).Add<TerrainCell>(terrain.Cells);
        var ofDistricts = districts.Aggregate(
            new Fingerprint().Add(hasStreets), (print, d) => print.Add(city.Model[d.Item1.Use].Colour).Add(d.Item2));
        var ofLots = lots.Aggregate(
            new Fingerprint().Add(buildings.Count),
            (print, lot) => print.Add(city.Model[lot.Item1.Use].Colour).Add(lot.Item1.Kind).Add<Vec2>(lot.Item2.Points));
        var ofBuildings = buildings.Aggregate(ofLots, (print, found) => print.Add(found.Item1.Height).Add<Vec2>(found.Item2.Points));
        double pavement = city.Model.Roads.Pavement;
        Layer?[] layers =
        [
            Reused("terrain", ground, () => [relief.Value.Cover]),
            Reused("contours", ground, () => [TerrainMarks.ContourLines(terrain)]),
            !isTessellated && lots.Count == 0 && city.Ground is { } limits
                ? Reused("limits", new Fingerprint().Add(limits).Add<Vec2>(core), () => CityMarks.Limits(limits, core))
                : null,
            isAllocated && lots.Count == 0 ? new("districts", [.. AllocationMarks.Ground(city)])
            : isTessellated && lots.Count == 0
                ? Reused("districts", ofDistricts, () => CityMarks.Districts(districts, city.Model, withEdges: !hasStreets))
                : null,
            shading is not null ? new("lots", shading.Lots)
                : lots.Count == 0 ? null
                : Reused("lots", ofLots, () => LotMarks.Lots(world.All<Block, Shape>(), lots, city.Model, buildings.Count > 0)),
            Reused("shading", ground, () => [relief.Value.Shading]),
            Reused("water", new Fingerprint().Add(new Shape(water)), () => CityMarks.Water(water)),
            Roads("streets", roads.FindAll(road => road.Item1.Class != RoadClass.Highway), pavement),
            Roads("highways", roads.FindAll(road => road.Item1.Class == RoadClass.Highway), pavement),
            new("major-roads", shading?.Roads ?? []),
            buildings.Count > 0 && shading is null
                ? Reused("buildings", ofBuildings, () => LotMarks.Buildings(buildings, city.Model))
                : null,
            isAllocated ? new("allocation", [.. AllocationMarks.Overlay(city, withPies: lots.Count == 0 && shading is null)]) : null,
            new("voronoi", [.. PlacementMarks.Voronoi(city)]),
            isTessellated || world.Count<VoronoiDiagram>() > 0 ? null : new("candidates", [.. PlacementMarks.Candidates(city, decision)]),
            isTessellated ? null : new("sites", [.. PlacementMarks.Sites(city, decision)]),
            .. styled.Select(layer => Reused(layer.Name, layer.Content, layer.Marks, layer.Label)),
        ];
        return new Scene(terrain.Layout.Bounds, [.. layers.OfType<Layer>().Where(layer => layer.Marks.Count > 0)])
        {
            Massing = MassingOf(ofBuildings.Add(ground.Value), terrain, buildings, city.Model),
        };
    }

    private Lazy<Massing> MassingOf(Fingerprint content, TerrainGrid terrain, List<(Building, Outline)> buildings, LandUseModel model)
    {
        if (massing?.Fingerprint != content.Value)
        {
            var relief = Relief.Of(terrain);
            massing = (content.Value, new Lazy<Massing>(() => Massing.Of(relief, buildings, model)));
        }
        return massing.Value.Massing;
    }

    private Layer Roads(string name, List<(Road, Centreline)> roads, double pavement) => Reused(
        name,
        roads.Aggregate(
            new Fingerprint().Add(pavement),
            (print, road) => print.Add(road.Item1.Class).Add(road.Item1.Width).Add(road.Item1.IsBridge).Add<Vec2>(road.Item2.Points)),
        () => CityMarks.Roads(roads, pavement));

    private Layer Reused(string name, Fingerprint content, Func<IEnumerable<Mark>> marks, string? label = null)
    {
        if (!known.TryGetValue(name, out var last) || last.Fingerprint != content.Value)
        {
            last = (content.Value, new Layer(name, [.. marks()]) { Label = label });
            known[name] = last;
        }
        return last.Layer;
    }
}
