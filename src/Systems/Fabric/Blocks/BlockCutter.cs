using System.Collections;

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

    /// <summary>A segment's tag is its reach in these parts of a metre.</summary>
    private const double TagsPerMetre = 10_000;

    private readonly Vec2[][] ground = [.. city.Ground?.Rings ?? []];

    /// <summary>A road farther than this many metres from a place leaves it alone.</summary>
    private double Influence => CornerReach * roads.WidestReach;

    /// <summary>All the blocks, a group of faces at a time on each thread.</summary>
    public Polygon[] CutAll()
    {
        if (ground.Length == 0)
            return [];
        var map = city.Terrain!.Layout.Bounds;
        var pieces = roads.Standing();
        var graph = GraphOf(pieces);
        var groups = new FaceGroups(graph);
        if (!groups.IsConnected)
            return Cut(graph, map);

        var cut = Workers.Map(city.Threads, groups.All.Length, job => CutGroup(groups, groups.All[job], pieces));
        return [.. cut.SelectMany(blocks => blocks)];
    }

    /// <summary>The blocks that lie wholly in a window, which is widened until it holds all that some change touches.</summary>
    public Polygon[] CutAround(Change change, Bounds window)
    {
        while (true)
        {
            var graph = GraphOf(roads.Within(window.Grown(Influence)));
            var blocks = Cut(graph, window).ToLookup(block => window.Holds(Bounds.Of(block.Shell)));
            if (!blocks[false].Any(change.Touches))
                return [.. blocks[true]];
            window = window.Grown(Math.Max(window.Width, window.Height) / 2);
        }
    }

    private Polygon[] CutGroup(FaceGroups groups, FaceGroup group, List<int> pieceOfSegment)
    {
        var needed = new List<int>(group.Edges.Count);
        var isNeeded = new BitArray(roads.Pieces.Length);
        void Need(int piece)
        {
            if (!isNeeded[piece])
                needed.Add(piece);
            isNeeded[piece] = true;
        }

        var rim = new List<(Vec2, Vec2)>();
        foreach (var edge in group.Edges)
        {
            Need(pieceOfSegment[edge.EdgeIndex]);
            if (!groups.IsRim(edge))
                continue;
            var piece = roads.Pieces[pieceOfSegment[edge.EdgeIndex]];
            rim.Add((piece.From, piece.To));
            var around = piece.Bounds.Grown(Influence);
            foreach (int other in roads.Around(around))
            {
                if (!roads.Pieces[other].IsGone && roads.Pieces[other].Bounds.Overlaps(around))
                    Need(other);
            }
        }

        var faces = new ShapeIndex(rim);
        var blocks = Cut(GraphOf(needed), group.IsOutside ? city.Terrain!.Layout.Bounds : faces.Bounds);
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
        var free = Corridors.Clear(near, graph, tag => tag / TagsPerMetre, area);
        return Array.FindAll(free.Polygons, piece => 2 * piece.Area > NarrowestMetres * Ring.Perimeter(piece.Shell));
    }
}
