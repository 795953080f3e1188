using System.Runtime.InteropServices;

namespace Cityloom.City;

/// <summary>The faces that several outlines, laid over one another, cut the plane into.</summary>
/// <remarks>
/// Each outline carries a tag, and a face's label is the exclusive or of the tags crossed on any way to it from outside.
/// With one bit an outline, the label says which outlines the face is in; with the exclusive or of two numbers on the line
/// between two cells, it says which cell. Labels come from the graph alone, so rounding cannot leave a gap or an overlap,
/// and thousands of cells are clipped in one pass where a library would clip each.
/// With a directed noder the label is a sum instead: each outline's tag times how often it winds round the face.
/// </remarks>
internal sealed class Overlay
{
    /// <summary>Stands for the unbounded face, or for no owner.</summary>
    public const int None = -1;

    /// <summary>An outline with more corners than this gets an index. The faces do not depend on it.</summary>
    private const int LongOutline = 100;

    private readonly List<Loop> loops = [];
    private readonly Dictionary<int, ShapeIndex> outlines = [];
    private readonly List<(Vec2 From, Vec2 To)> sides = [];
    private readonly int[] loopOf;
    private readonly int[] faceOfLoop;
    private readonly long[] labels;
    private readonly bool isDirected;

    /// <param name="noder">The outlines, in a noder from <see cref="NewNoder"/> or <see cref="NewDirectedNoder"/>.</param>
    public Overlay(Noder noder)
    {
        Graph = noder.ToGraph();
        isDirected = noder.IsDirected;
        loopOf = new int[Graph.HalfEdgeCount];
        Array.Fill(loopOf, None);
        foreach (var edge in Graph.HalfEdges)
        {
            if (loopOf[edge.Index] == None)
                loops.Add(TraceLoop(edge));
        }

        // Each connected part of the graph has one clockwise loop, its rim, which is a hole in the face around it.
        faceOfLoop = [.. Enumerable.Range(0, loops.Count)];
        labels = new long[loops.Count];
        var labelled = new bool[loops.Count];
        var faces = new BoxIndex(loops.ConvertAll(loop => loop.Area > 0 ? loop.Bounds : (Bounds?)null));
        foreach (int rim in Enumerable.Range(0, loops.Count).Where(loop => loops[loop].Area < 0).OrderBy(loop => loops[loop].Area))
        {
            int face = FaceAround(rim, faces);
            faceOfLoop[rim] = face;
            labels[rim] = face == None ? 0 : labels[face];
            SpreadLabels(rim, labelled);
        }
    }

    public PlanarGraph Graph { get; }

    /// <summary>Faces are numbered below this, though not every number is a face.</summary>
    public int FaceLimit => loops.Count;

    public static Noder NewNoder(Bounds area, int expectedSegments) => new(area, expectedSegments, (one, other) => one ^ other);

    public static Noder NewDirectedNoder(Bounds area, int expectedSegments) =>
        new(area, expectedSegments, (one, other) => one + other, isDirected: true);

    public bool IsFace(int face) => faceOfLoop[face] == face;

    public long Label(int face) => labels[face];

    public int FaceLeftOf(HalfEdge edge) => faceOfLoop[loopOf[edge.Index]];

    /// <summary>The area within the face's outer edge, in square metres.</summary>
    public double Area(int face) => loops[face].Area;

    /// <summary>Whether the point is within the face's outer edge.</summary>
    public bool Surrounds(int face, Vec2 point)
    {
        if (outlines.TryGetValue(face, out var known))
            return known.Contains(point);
        sides.Clear();
        bool inside = false;
        for (var edge = loops[face].FirstEdge; sides.Count == 0 || edge != loops[face].FirstEdge; edge = Graph.Next(edge))
        {
            sides.Add((Graph.Point(Graph.From(edge)).Metres, Graph.Point(Graph.To(edge)).Metres));
            inside ^= Ring.PassesEastOf(sides[^1].From, sides[^1].To, point);
        }

        // The outline of a whole street network is asked about every block.
        if (sides.Count > LongOutline)
            outlines[face] = new ShapeIndex(sides);
        return inside;
    }

    /// <summary>The faces whose label passes a test, merged.</summary>
    public Shape Where(Func<long, bool> accepts) => Merge([.. labels.Select(label => accepts(label) ? 0 : None)], 1)[0];

    /// <summary>Some faces, in groups that hang together by their edges.</summary>
    public IEnumerable<int[]> Connected(int[] faces)
    {
        var chosen = faces.ToHashSet();
        var groups = new DisjointSets(FaceLimit);
        foreach (var edge in Graph.Edges)
        {
            if (chosen.Contains(FaceLeftOf(edge)) && chosen.Contains(FaceLeftOf(edge.Twin)))
                groups.Join(FaceLeftOf(edge), FaceLeftOf(edge.Twin));
        }
        return faces.GroupBy(groups.Find).Select(group => group.ToArray());
    }

    /// <summary>One shape for each group of faces.</summary>
    public Shape[] Merge(int[][] groups)
    {
        int[] owners = [.. Enumerable.Repeat(None, FaceLimit)];
        foreach (var (owner, faces) in groups.Index())
            Array.ForEach(faces, face => owners[face] = owner);
        return Merge(owners, groups.Length);
    }

    /// <summary>One shape for each owner, made of its faces.</summary>
    public Shape[] Merge(int[] ownerOfFace, int ownerCount)
    {
        var owners = new int[Graph.HalfEdgeCount];
        foreach (var edge in Graph.HalfEdges)
            owners[edge.Index] = FaceLeftOf(edge) == None ? None : ownerOfFace[FaceLeftOf(edge)];

        var rings = new List<Vec2[]>?[ownerCount];
        var traced = new bool[owners.Length];
        var placeInWalk = new int[Graph.VertexCount];
        var walk = new List<Vertex>();
        foreach (var start in Graph.HalfEdges)
        {
            int owner = owners[start.Index];
            if (owner == None || traced[start.Index] || owners[start.Twin.Index] == owner)
                continue;
            for (var edge = start; ;)
            {
                // A walk that comes back to a vertex has closed a ring: its whole outline, or a hole that touches it.
                var vertex = Graph.From(edge);
                if (placeInWalk[vertex.Index] > 0)
                {
                    var owned = rings[owner] ??= [];
                    owned.Add(CutRing(walk, placeInWalk[vertex.Index] - 1, placeInWalk));
                }
                if (traced[edge.Index])
                    break;
                traced[edge.Index] = true;
                walk.Add(vertex);
                placeInWalk[vertex.Index] = walk.Count;
                edge = Graph.Next(edge);
                while (owners[edge.Twin.Index] == owner)
                    edge = Graph.Clockwise(edge);
            }
        }
        return Array.ConvertAll(rings, found => found is null ? new Shape([]) : Shape.FromRings(found));
    }

    private Vec2[] CutRing(List<Vertex> walk, int start, int[] placeInWalk)
    {
        var ring = new Vec2[walk.Count - start];
        for (int i = 0; i < ring.Length; i++)
        {
            ring[i] = Graph.Point(walk[start + i]).Metres;
            placeInWalk[walk[start + i].Index] = 0;
        }
        CollectionsMarshal.SetCount(walk, start);
        return ring;
    }

    private Loop TraceLoop(HalfEdge firstEdge)
    {
        var corner = Graph.Point(Graph.From(firstEdge));
        int west = corner.X;
        int south = corner.Y;
        int east = corner.X;
        int north = corner.Y;
        long twiceArea = 0;
        for (var edge = firstEdge; loopOf[edge.Index] == None; edge = Graph.Next(edge))
        {
            loopOf[edge.Index] = loops.Count;
            var to = Graph.Point(Graph.To(edge));
            twiceArea += to.SideOf(corner, Graph.Point(Graph.From(edge)));
            west = Math.Min(west, to.X);
            south = Math.Min(south, to.Y);
            east = Math.Max(east, to.X);
            north = Math.Max(north, to.Y);
        }
        var bounds = Bounds.Of([new LatticePoint(west, south).Metres, new LatticePoint(east, north).Metres]);
        return new Loop(firstEdge, twiceArea / (2 * LatticePoint.PerMetre * LatticePoint.PerMetre), bounds);
    }

    /// <summary>The smallest face around a rim. The rim's own faces are never larger than it, which rules them out.</summary>
    private int FaceAround(int rim, BoxIndex faces)
    {
        var probe = Graph.Point(Graph.From(loops[rim].FirstEdge)).Metres;
        int smallest = None;
        foreach (int face in faces.Near(probe))
        {
            var (_, area, bounds) = loops[face];
            if (area > -loops[rim].Area && bounds.Contains(probe) && (smallest == None || area < loops[smallest].Area)
                && Surrounds(face, probe))
            {
                smallest = face;
            }
        }
        return smallest;
    }

    private void SpreadLabels(int rim, bool[] labelled)
    {
        var open = new Stack<int>([rim]);
        labelled[rim] = true;
        while (open.TryPop(out int loop))
        {
            var edge = loops[loop].FirstEdge;
            do
            {
                int neighbour = loopOf[edge.Twin.Index];
                if (!labelled[neighbour])
                {
                    labels[neighbour] = LabelAcross(edge, labels[loop]);
                    labelled[neighbour] = true;
                    open.Push(neighbour);
                }
                edge = Graph.Next(edge);
            }
            while (edge != loops[loop].FirstEdge);
        }
    }

    /// <summary>The label on the right of a half-edge, given that on its left.</summary>
    private long LabelAcross(HalfEdge edge, long label)
    {
        long tag = Graph.Tag(edge);
        if (!isDirected)
            return label ^ tag;
        return edge.IsForward ? label - tag : label + tag;
    }

    private readonly record struct Loop(HalfEdge FirstEdge, double Area, Bounds Bounds);
}
