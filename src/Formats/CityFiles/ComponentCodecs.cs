namespace Cityloom.Formats;

/// <summary>How each component is stored: field by field, so that the format does not follow a struct's layout in memory.</summary>
/// <remarks>
/// Released files must keep opening. To change a component's fields, raise <see cref="CityFile.Version"/> and read both forms.
/// </remarks>
internal static class ComponentCodecs
{
    private static readonly ComponentCodec[] All =
    [
        Codec<GridLayout>("grid", WriteGrid, ReadGrid),
        Codec<TerrainSite>("terrain-site", WriteSite, r => new(r.ReadPoint(), r.ReadBoolean())),
        Codec<TerrainCell>("terrain-cell", WriteCell, r => new(r.ReadEnum<TerrainType>(), r.ReadEnum<WaterKind>(), r.ReadBoolean())),
        Codec<Elevation>("elevation", (w, c) => w.Write(c.Metres), r => new(r.ReadSingle())),
        Codec<Shore>("shore", (w, c) => w.Write(c.Metres), r => new(r.ReadSingle())),
        Codec<WaterBody>("water-body", (w, c) => w.Write((byte)c.Kind), r => new(r.ReadEnum<WaterKind>())),
        Codec<Position>("position", (w, c) => w.WritePoint(c.Point), r => new(r.ReadPoint())),
        Codec<Shape>("shape", (w, c) => w.WriteArray(c.Polygons, WritePolygon), r => new(r.ReadArray(ReadPolygon))),
        Codec<Limits>("limits", (w, c) => w.WritePoints(c.Outline), r => new(r.ReadPoints())),
        Codec<CoreBoundary>("core-boundary", (w, c) => w.WritePoints(c.Ring), r => new(r.ReadPoints())),
        Codec<District>("district", WriteDistrict, r => new(r.ReadInt32(), new UseId(r.ReadInt32()), r.ReadBoolean())),
        Codec<Placement>("placement", WritePlacement, r => new(r.ReadInt32(), ReadScore(r), r.ReadBoolean() ? ReadScore(r) : null)),
        Tag<Placing>("placing"),
        Tag<LeftOut>("left-out"),
        Codec<Candidate>("candidate", WriteCandidate, ReadCandidate),
        Codec<Suitability>("suitability", (w, c) => w.Write(c.Value), r => new(r.ReadDouble())),
        Codec<NeighbourTerm>("neighbour-term", (w, c) => w.Write(c.Value), r => new(r.ReadSingle())),
        Tag<Excluded>("excluded"),
        Codec<VoronoiDiagram>("voronoi-diagram", WriteDiagram, ReadDiagram),
        Codec<Junction>("junction", (w, c) => w.Write(c.Id.Value), r => new(new JunctionId(r.ReadInt32()))),
        Codec<Road>("road", WriteRoad, ReadRoad),
        Codec<Centreline>("centreline", (w, c) => w.WritePoints(c.Points), r => new(r.ReadPoints())),
        Codec<Block>("block", (w, c) => w.Write(c.Id.Value), r => new(new BlockId(r.ReadInt32()))),
        Codec<Lot>("lot", WriteLot, ReadLot),
        Codec<Building>("building", WriteBuilding, ReadBuilding),
        Codec<Outline>("outline", (w, c) => w.WritePoints(c.Points), r => new(r.ReadPoints())),
        Codec<Built>("built", (w, c) => w.Write(c.Year), r => new(r.ReadInt32())),
        Codec<Appraisal>("appraisal", WriteAppraisal, r => new(r.ReadSingle(), r.ReadInt32())),
        Codec<CellGrid>("cell-grid", (w, c) => WriteGrid(w, c.Layout), r => new(ReadGrid(r))),
        Codec<GrowthState>("growth-state", WriteGrowth, r => new(r.ReadInt32(), r.ReadString(), r.ReadInt32(), r.ReadInt32())),
    ];

    /// <param name="name">A column's name.</param>
    /// <param name="added">The types that plug-ins bring, by the names that they are stored under.</param>
    public static ComponentCodec? Named(string name, ILookup<string, Type> added) =>
        Array.Find(All, codec => codec.Name == name) ?? DescribedCodec.Parse(name, added);

    public static ComponentCodec For(ComponentType type) => Array.Find(All, codec => codec.Type == type) ?? DescribedCodec.For(type);

    private static ComponentCodec<T> Codec<T>(string name, Action<BinaryWriter, T> write, Func<BinaryReader, T> read) =>
        new(name, write, read);

    private static ComponentCodec<T> Tag<T>(string name) where T : struct => new(name, (_, _) => { }, _ => default);

    private static void WriteAppraisal(BinaryWriter writer, Appraisal appraisal)
    {
        writer.Write(appraisal.Value);
        writer.Write(appraisal.Occupants);
    }

    private static void WriteGrowth(BinaryWriter writer, GrowthState state)
    {
        writer.Write(state.Year);
        writer.Write(state.Name);
        writer.Write(state.Run);
        writer.Write(state.Steps);
    }

    private static void WriteGrid(BinaryWriter writer, GridLayout grid)
    {
        writer.WritePoint(grid.First);
        writer.Write(grid.CellSize);
        writer.Write(grid.Columns);
        writer.Write(grid.Rows);
    }

    private static GridLayout ReadGrid(BinaryReader reader)
    {
        var grid = new GridLayout(reader.ReadPoint(), reader.ReadDouble(), reader.ReadInt32(), reader.ReadInt32());
        return grid is { CellSize: > 0, Columns: >= 2, Rows: >= 2 } ? grid : throw new InvalidDataException("The grid is empty.");
    }

    private static void WriteSite(BinaryWriter writer, TerrainSite site)
    {
        writer.WritePoint(site.FromMiddle);
        writer.Write(site.OnEarth);
    }

    private static void WriteCell(BinaryWriter writer, TerrainCell cell)
    {
        writer.Write((byte)cell.Type);
        writer.Write((byte)cell.Water);
        writer.Write(cell.Surveyed);
    }

    private static void WritePolygon(BinaryWriter writer, Polygon polygon)
    {
        writer.WritePoints(polygon.Shell);
        writer.WriteArray(polygon.Holes, BinaryValues.WritePoints);
    }

    private static Polygon ReadPolygon(BinaryReader reader) => new(reader.ReadPoints(), reader.ReadArray(BinaryValues.ReadPoints));

    private static void WriteDistrict(BinaryWriter writer, District district)
    {
        writer.Write(district.Turn);
        writer.Write(district.Use.Index);
        writer.Write(district.InCore);
    }

    private static void WritePlacement(BinaryWriter writer, Placement placement)
    {
        writer.Write(placement.Order);
        WriteScore(writer, placement.Chosen);
        writer.Write(placement.RunnerUp is not null);
        if (placement.RunnerUp is { } runnerUp)
            WriteScore(writer, runnerUp);
    }

    private static void WriteScore(BinaryWriter writer, Score score)
    {
        writer.Write(score.Candidate);
        writer.WritePoint(score.Point);
        ReadOnlySpan<double> terms = [score.Neighbours, score.Terrain, score.Area, score.River, score.Highway, score.Total];
        foreach (double term in terms)
            writer.Write(term);
    }

    private static Score ReadScore(BinaryReader r) =>
        new(r.ReadInt32(), r.ReadPoint(), r.ReadDouble(), r.ReadDouble(), r.ReadDouble(), r.ReadDouble(), r.ReadDouble(), r.ReadDouble());

    private static void WriteCandidate(BinaryWriter writer, Candidate candidate)
    {
        writer.Write(candidate.Number);
        writer.Write([(byte)candidate.Terrain, (byte)candidate.Area, (byte)candidate.River, (byte)candidate.Highway]);
    }

    private static Candidate ReadCandidate(BinaryReader r) =>
        new(r.ReadInt32(), r.ReadEnum<TerrainType>(), r.ReadEnum<CityArea>(), r.ReadEnum<RiverZone>(), r.ReadEnum<HighwayZone>());

    private static void WriteDiagram(BinaryWriter writer, VoronoiDiagram diagram)
    {
        writer.Write(diagram.InCore);
        writer.WriteArray(diagram.Edges, (to, edge) =>
        {
            to.WritePoint(edge.From);
            to.WritePoint(edge.To);
            to.Write(edge.Left);
            to.Write(edge.Right);
        });
    }

    private static VoronoiDiagram ReadDiagram(BinaryReader reader) =>
        new(reader.ReadBoolean(), reader.ReadArray(r => new VoronoiEdge(r.ReadPoint(), r.ReadPoint(), r.ReadInt32(), r.ReadInt32())));

    private static void WriteRoad(BinaryWriter writer, Road road)
    {
        writer.Write(road.Id);
        writer.Write((byte)road.Class);
        writer.Write(road.From.Value);
        writer.Write(road.To.Value);
        writer.Write(road.Street);
        writer.Write(road.Width);
        writer.Write(road.IsBridge);
    }

    private static Road ReadRoad(BinaryReader r) =>
        new(r.ReadInt32(), r.ReadEnum<RoadClass>(), new(r.ReadInt32()), new(r.ReadInt32()), r.ReadInt32(), r.ReadSingle(), r.ReadBoolean());

    private static void WriteLot(BinaryWriter writer, Lot lot)
    {
        writer.Write(lot.Id.Value);
        writer.Write(lot.Block.Value);
        writer.Write(lot.Use.Index);
        writer.Write(lot.Kind.Index);
        writer.Write(lot.IsCorner);
        writer.Write(lot.Population);
    }

    private static Lot ReadLot(BinaryReader r) =>
        new(new(r.ReadInt32()), new(r.ReadInt32()), new(r.ReadInt32()), new(r.ReadInt32()), r.ReadBoolean(), r.ReadInt32());

    private static void WriteBuilding(BinaryWriter writer, Building building)
    {
        writer.Write(building.Id);
        writer.Write(building.Lot.Value);
        writer.Write(building.Use.Index);
        writer.Write(building.Floors);
        writer.Write(building.Height);
    }

    private static Building ReadBuilding(BinaryReader r) =>
        new(r.ReadInt32(), new(r.ReadInt32()), new(r.ReadInt32()), r.ReadInt32(), r.ReadSingle());
}
