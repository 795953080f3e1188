namespace Cityloom.Formats;

/// <summary>Roads as ribbons on the ground, and buildings as prisms.</summary>
internal sealed class BuiltMeshes(CityLayout city, TerrainGrid terrain, GroundMeshes ground)
{
    /// <summary>A local street lies this many metres above the ground, and each rank a little higher, so that none flickers.</summary>
    private const double Lift = 0.3;

    private const double LiftPerRank = 0.04;

    /// <summary>A bridge rises by this share of its length, up to so many metres.</summary>
    private const double Camber = 0.04;

    private const double HighestCamber = 7;

    private const int RoadsPerPiece = 256;
    private const int BuildingsPerPiece = 512;

    private readonly ILookup<RoadClass, (Road, Centreline)> roads =
        city.World.All<Road, Centreline>().ToLookup(found => found.Item1.Class);

    private readonly ILookup<UseId, (Building, Outline)> buildings =
        city.World.All<Building, Outline>().ToLookup(found => found.Item1.Use);

    public List<Action<MeshSink>> Roads(RoadClass rank) =>
        Pieces.Of(roads[rank], RoadsPerPiece, (MeshSink mesh, Road road, Centreline line) => AddRibbon(mesh, road, line.Points));

    public List<Action<MeshSink>> Buildings(UseId use) =>
        Pieces.Of(buildings[use], BuildingsPerPiece, (MeshSink mesh, Building building, Outline outline) =>
            AddPrism(mesh, outline.Points, mesh.NeedsHeights ? building.HeightsOn(outline, terrain.Layout, terrain.Heights) : default));

    private void AddRibbon(MeshSink mesh, Road road, Vec2[] line)
    {
        // Each end runs on by a third of the width, to fill the corners of its junction.
        double spacing = terrain.Layout.CellSize / 2, lift = Lift + LiftPerRank * (RoadClass.Local - road.Class);
        Vec2 Beyond(Vec2 end, Vec2 before) => end + (end - before).Unit * (road.Width / 3);
        line = [Beyond(line[0], line[1]), .. line[1..^1], Beyond(line[^1], line[^2])];
        Vec2[] points = [line[0], .. line.Zip(line[1..]).SelectMany(piece => Polyline.Resample([piece.First, piece.Second], spacing)[1..])];

        double length = Polyline.Length(points), travelled = 0, first = ground.HeightAt(points[0]), last = ground.HeightAt(points[^1]);
        for (int i = 0; i < points.Length; i++)
        {
            Vec2 before = points[i] - points[Math.Max(i - 1, 0)], after = points[Math.Min(i + 1, points.Length - 1)] - points[i];
            var along = (before.Unit + after.Unit).Unit;
            var half = along.Left * (road.Width / 2 / Math.Max(0.7, along.Dot((i == 0 ? after : before).Unit)));
            double part = (travelled += before.Length) / length;
            double deck = !road.IsBridge ? double.MinValue
                : double.Lerp(first, last, part) + 4 * part * (1 - part) * Math.Min(Camber * length, HighestCamber);
            var downhill = road.IsBridge || !mesh.NeedsNormals ? default : -terrain.SlopeAt(points[i], spacing);
            int AddSide(Vec2 point) => mesh.Vertex(point, Math.Max(deck, ground.HeightAt(point)) + lift, downhill, 1);
            int left = AddSide(points[i] + half), right = AddSide(points[i] - half);
            if (i > 0)
                mesh.Face(left - 2, right - 2, right, left);
        }
    }

    private static void AddPrism(MeshSink mesh, Vec2[] outline, Interval heights)
    {
        for (int i = 0, previous = outline.Length - 1; i < outline.Length; previous = i++)
        {
            Vec2 from = outline[previous], to = outline[i], outward = (from - to).Left;
            mesh.Face(
                mesh.Vertex(from, heights.Low, outward, 0), mesh.Vertex(to, heights.Low, outward, 0),
                mesh.Vertex(to, heights.High, outward, 0), mesh.Vertex(from, heights.High, outward, 0));
        }

        int roof = mesh.Vertices;
        foreach (var corner in outline)
            mesh.Vertex(corner, heights.High, default, 1);
        int Number(Vec2 point) =>
            Array.IndexOf(outline, point) is >= 0 and var place ? roof + place : mesh.Vertex(point, heights.High, default, 1);
        var triangles = mesh.Triangles;
        triangles.Clear();
        Triangulation.Add(new Polygon(outline, []), triangles);
        for (int i = 0; i < triangles.Count; i += 3)
        {
            if ((triangles[i + 1] - triangles[i]).Cross(triangles[i + 2] - triangles[i]) > 0)
                mesh.Face(Number(triangles[i]), Number(triangles[i + 1]), Number(triangles[i + 2]));
        }
    }
}
