namespace Cityloom.Systems;

/// <summary>Works out blocks: the pieces of a city's ground that lie between the pavements of its roads.</summary>
internal sealed class BlockCutter(CityLayout city, RoadIndex roads)
{
    /// <summary>The square end of a pavement is less than so many times its reach from the road's end.</summary>
    public const double CornerReach = 1.5;

    /// <summary>A narrower strip is a verge or a bank, in metres.</summary>
    private const double NarrowestMetres = 8;

    /// <summary>Ground is cut off so many metres outside what is sought, which is too far to alter a block.</summary>
    private const double GroundMargin = 60;

    /// <summary>The metres round the blocks that a change touches, within which their successors are first sought.</summary>
    private const double WindowMargin = 2;

    /// <summary>A segment's tag is its reach in these parts of a metre.</summary>
    private const double TagsPerMetre = 10_000;

    /// <summary>A city of about 13 km has so many pieces of road. In a smaller one, groups are slower on one thread.</summary>
    private const int FewestEdgesToShare = 50_000;

    private readonly Vec2[][] ground = [.. city.Ground?.Rings ?? []];

    /// <summary>All the blocks. In a large city, each thread cuts a group of faces at a time.</summary>
    public static Polygon[] CutAll(CityLayout city, int fewestEdgesToShare = FewestEdgesToShare)
    {
        if (city.Ground is not { } ground)
            return [];
        var graph = RoadGraph.Of(city.World);
        if (graph.EdgeCount >= fewestEdgesToShare)
        {
            // A new index numbers its pieces as the graph does its edges.
            var (groups, roads) = Workers.Both(city.Threads, () => new FaceGroups(graph), () => new RoadIndex(city));
            var cutter = new BlockCutter(city, roads);
            Polygon[] Cut(int job) => cutter.CutGroup(groups, groups.All[job]);
            if (groups.IsConnected)
                return [.. Workers.Map(city.Threads, groups.All.Length, Cut).SelectMany(blocks => blocks)];
        }

        double pavement = city.Model.Roads.Pavement;
        double ReachOf(long tag) => RoadIndex.ReachOf(RoadGraph.WidthOf(tag), pavement);
        return BlocksIn(Corridors.Clear(ground.Rings, graph, ReachOf, city.Terrain!.Layout.Bounds));
    }

    /// <summary>The blocks that now stand where a change has touched some.</summary>
    /// <remarks>
    /// Only the roads along the old blocks are looked at, and the ground in a window round them. If a new block turns out to lie
    /// along other roads, or to leave the window, those are taken in too.
    /// </remarks>
    public Polygon[] CutAround(Change change, Polygon[] touched)
    {
        var window = touched.Aggregate(change.Bounds, (all, block) => all.Union(Bounds.Of(block.Shell))).Grown(WindowMargin);
        var nearby = new NearbyRoads(roads);
        Array.ForEach(change.Boxes, nearby.AddAround);
        Array.ForEach(touched, nearby.AddAlong);
        bool Succeeds(Polygon block) => change.Touches(block) || BlockFit.LiesOn(block, touched);
        while (true)
        {
            int known = nearby.Pieces.Count;
            var blocks = Array.FindAll(Cut(GraphOf(nearby.Pieces), window), Succeeds);
            Array.ForEach(blocks, nearby.AddAlong);
            if (!Array.TrueForAll(blocks, block => window.Holds(Bounds.Of(block.Shell))))
                window = window.Grown(Math.Max(window.Width, window.Height) / 2);
            else if (nearby.Pieces.Count == known)
                return blocks;
        }
    }

    private static Polygon[] BlocksIn(Shape free) =>
        Array.FindAll(free.Polygons, piece => 2 * piece.Area > NarrowestMetres * Ring.Perimeter(piece.Shell));

    private Polygon[] CutGroup(FaceGroups groups, FaceGroup group)
    {
        var nearby = new NearbyRoads(roads);
        foreach (var edge in group.Edges)
            nearby.Add(edge.EdgeIndex);
        var rim = new List<(Vec2, Vec2)>();
        foreach (var edge in group.Edges.Where(groups.IsRim))
        {
            var piece = roads.Pieces[edge.EdgeIndex];
            rim.Add((piece.From, piece.To));
            nearby.AddAround(piece.Bounds);
        }

        var faces = new ShapeIndex(rim);
        var blocks = Cut(GraphOf(nearby.Pieces), group.IsOutside ? city.Terrain!.Layout.Bounds : faces.Bounds);
        return Array.FindAll(blocks, block => faces.Contains(block.Shell[0]) != group.IsOutside);
    }

    private PlanarGraph GraphOf(List<int> pieces)
    {
        var segments = new Segment[pieces.Count];
        for (int i = 0; i < segments.Length; i++)
        {
            ref readonly var piece = ref roads.Pieces[pieces[i]];
            long tag = (long)Math.Round(piece.Reach * TagsPerMetre);
            segments[i] = new Segment(LatticePoint.Nearest(piece.From), LatticePoint.Nearest(piece.To), tag);
        }
        return new PlanarGraph(segments);
    }

    /// <summary>The pieces between some roads. They are true blocks only within the area, and only where no road is left out.</summary>
    private Polygon[] Cut(PlanarGraph graph, Bounds area)
    {
        var near = ground.Select(ring => Ring.Clipped(ring, area.Grown(GroundMargin))).Where(ring => ring.Length >= 3);
        return BlocksIn(Corridors.Clear(near, graph, tag => tag / TagsPerMetre, area));
    }
}
