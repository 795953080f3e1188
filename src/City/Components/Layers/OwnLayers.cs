using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>The layers that any city may have, in the order of a file. Their names and fields are released.</summary>
internal static class OwnLayers
{
    private static readonly string[] RoadClasses = Names.All<RoadClass>();

    private static readonly ComponentType[] Kinds =
    [
        ComponentType.Of<TerrainCell>(), ComponentType.Of<Limits>(), ComponentType.Of<WaterBody>(), ComponentType.Of<Candidate>(),
        ComponentType.Of<District>(), ComponentType.Of<PlannedNeighbourhood>(), ComponentType.Of<Junction>(), ComponentType.Of<Road>(),
        ComponentType.Of<Block>(), ComponentType.Of<Lot>(), ComponentType.Of<Building>(),
    ];

    private static readonly FieldSet Allocated = LandShares.Uses.Zip(LandShares.UseNames)
        .Aggregate(
            new FieldsOf<Allocation>(),
            (fields, use) => fields.Rounded(use.Second, allocation => (float)Math.Round(allocation.Shares[use.First], 2)))
        .Whole("population", allocation => (int)Math.Round(allocation.People))
        .Whole("draft_population", allocation => (int)Math.Round(allocation.DraftPeople))
        .Flag("pinned", allocation => allocation.IsPinned);

    public static FieldSet Year { get; } = new FieldsOf<Built>().Whole("year", built => built.Year);

    /// <summary>Whether these entities are of one of our kinds, and so in no layer of a plug-in's.</summary>
    public static bool AreOwn(Chunk chunk) => Array.Exists(Kinds, kind => chunk.Types.Contains(kind));

    public static LayerDescription[] Of(LandUseModel model) =>
    [
        new("limits", Has<Limits, Shape>) { Geometry = GeometryType.MultiPolygon },
        Water(),
        Districts(model, withShapes: true),
        Districts(model, withShapes: false),
        Neighbourhoods(),
        Roads(),
        Blocks(model),
        Lots(model),
        Buildings(model),
        PointsWithAdditions<Junction>("junction", junction => junction.Id.Value),
        PointsWithAdditions<Candidate>("candidate", candidate => candidate.Number),
    ];

    private static bool Has<T, TGeometry>(Chunk chunk) => chunk.Has<T>() && chunk.Has<TGeometry>();

    private static LayerDescription Water()
    {
        static string KindOf(FeatureRow row) => row.Chunk.Has<Lake>() ? "lake" : Names.Of(row.Get<WaterBody>().Kind);
        var fields = new FieldsOf<string>(ComponentType.Of<WaterBody>(), KindOf).Text("kind", kind => kind);
        return new("water", Has<WaterBody, Shape>, fields) { Geometry = GeometryType.MultiPolygon };
    }

    /// <summary>A district with no shape yet is a point in the layer "site".</summary>
    private static LayerDescription Districts(LandUseModel model, bool withShapes) => new(
        withShapes ? "district" : "site",
        chunk => Has<District, Position>(chunk) && chunk.Has<Placement>() && chunk.Has<Shape>() == withShapes,
        new FieldsOf<District>()
            .Text("use", district => model[district.Use].Name)
            .Text("category", district => model[district.Use].Category)
            .Flag("core", district => district.InCore),
        new FieldsOf<Placement>().Whole("order", placement => placement.Order),
        new FieldsOf<Position>().Place("site", position => position.Point),
        Allocated,
        Year)
    {
        Geometry = withShapes ? GeometryType.MultiPolygon : GeometryType.Point,
        Id = row => row.Get<District>().Turn,
        Order = row => row.Get<Placement>().Order,
    };

    private static LayerDescription Neighbourhoods() => new(
        "neighbourhood",
        Has<PlannedNeighbourhood, Shape>,
        new FieldsOf<PlannedNeighbourhood>().Whole("district", neighbourhood => neighbourhood.District),
        Allocated,
        Year)
    {
        Geometry = GeometryType.MultiPolygon,
        Id = row => row.Get<PlannedNeighbourhood>().Id,
    };

    private static LayerDescription Roads() => new(
        "road",
        Has<Road, Centreline>,
        new FieldsOf<Road>()
            .Text("class", road => RoadClasses[(int)road.Class])
            .Whole("from", road => road.From.Value)
            .Whole("to", road => road.To.Value)
            .Whole("street", road => road.Street)
            .Rounded("width", road => road.Width)
            .Flag("bridge", road => road.IsBridge),
        new FieldsOf<MajorRoad>()
            .Text("major", major => Names.Of(major.Kind))
            .Whole("traffic", major => major.Traffic)
            .Whole("capacity", major => major.Capacity),
        Year)
    {
        Geometry = GeometryType.LineString,
        Id = row => row.Get<Road>().Id,
    };

    private static LayerDescription Blocks(LandUseModel model) => new(
        "block",
        Has<Block, Shape>,
        new FieldsOf<GrownBlock>().Text("use", block => model[block.Use].Name).Flag("final", block => block.IsFinal),
        Year)
    {
        Geometry = GeometryType.Polygon,
        Id = row => row.Get<Block>().Id.Value,
    };

    private static LayerDescription Lots(LandUseModel model) => new(
        "lot",
        Has<Lot, Outline>,
        new FieldsOf<Lot>()
            .Whole("block", lot => lot.Block.Value)
            .Text("use", lot => model[lot.Use].Name)
            .Text("category", lot => model[lot.Use].Category)
            .Text("kind", lot => model.LotKinds[lot.Kind.Index].Name)
            .Whole("population", lot => lot.Population),
        Year,
        new FieldsOf<Appraisal>()
            .Real("appraisal.value", appraisal => StoredForm.Widened(appraisal.Value))
            .Whole("appraisal.occupants", appraisal => appraisal.Occupants))
    {
        Geometry = GeometryType.Polygon,
        Id = row => row.Get<Lot>().Id.Value,
    };

    private static LayerDescription Buildings(LandUseModel model) => new(
        "building",
        Has<Building, Outline>,
        new FieldsOf<Building>()
            .Whole("lot", building => building.Lot.Value)
            .Text("use", building => model[building.Use].Name)
            .Rounded("height", building => building.Height)
            .Whole("floors", building => building.Floors),
        Year)
    {
        Geometry = GeometryType.Polygon,
        Id = row => row.Get<Building>().Id,
    };

    /// <summary>Things that are features only where a plug-in has something to say of them.</summary>
    private static LayerDescription PointsWithAdditions<T>(string name, Func<T, int> id) =>
        new(name, chunk => Has<T, Position>(chunk) && AddedComponent.In([chunk]).Count > 0)
        {
            Geometry = GeometryType.Point,
            Id = row => id(row.Get<T>()),
        };
}
