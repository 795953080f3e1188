namespace Cityloom.City;

/// <summary>One edge of a Voronoi diagram, with the sites on its two sides; -1 stands for the outside.</summary>
internal readonly record struct VoronoiEdge(Vec2 From, Vec2 To, int Left, int Right);

/// <summary>A Delaunay triangulation, by inserting sites one at a time and flipping edges, and its Voronoi diagram.</summary>
/// <remarks>
/// Sites are rounded to a lattice, which makes every test exact in integers. Four far corners frame them, so every cell is
/// closed. NetTopologySuite's takes six times as long, and does not say which sites an edge divides (docs/performance.md).
/// </remarks>
internal sealed class Delaunay
{
    /// <summary>The lattice has this many points a metre.</summary>
    public const double Resolution = 8;

    private const int None = -1;

    private readonly int siteCount;
    private readonly (long X, long Y)[] points;

    // Half-edges 3t, 3t + 1 and 3t + 2 run anticlockwise round triangle t.
    private readonly int[] origin;
    private readonly int[] twin;
    private readonly Stack<int> suspect = new();
    private int halfEdges;

    /// <param name="sites">The sites; one that repeats an earlier one gets no cell.</param>
    /// <param name="area">Every place in it falls in some site's cell.</param>
    public Delaunay(ReadOnlySpan<Vec2> sites, Bounds area)
    {
        siteCount = sites.Length;
        area = Bounds.Of([.. sites, new(area.West, area.South), new(area.East, area.North)]);
        var frame = Bounds.Around(area.Centre, 2 * Math.Max(area.Width, area.Height) + 1);
        Vec2[] all = [.. sites, .. frame.Corners()];
        points = Array.ConvertAll(all, point => ((long)Math.Round(point.X * Resolution), (long)Math.Round(point.Y * Resolution)));
        origin = new int[6 * siteCount + 6];
        twin = new int[6 * siteCount + 6];

        SetTriangle(0, siteCount, siteCount + 1, siteCount + 2, None, None, None);
        SetTriangle(3, siteCount, siteCount + 2, siteCount + 3, 2, None, None);
        halfEdges = 6;
        int last = 0;
        foreach (int site in InsertionOrder(sites, area))
            last = Insert(site, last);
    }

    public List<VoronoiEdge> VoronoiEdges()
    {
        var centres = new Vec2[halfEdges / 3];
        for (int triangle = 0; triangle < centres.Length; triangle++)
            centres[triangle] = Circumcentre(3 * triangle);

        var edges = new List<VoronoiEdge>(halfEdges / 2);
        for (int edge = 0; edge < halfEdges; edge++)
        {
            int left = origin[edge] < siteCount ? origin[edge] : None;
            int right = origin[Next(edge)] < siteCount ? origin[Next(edge)] : None;
            if (edge < twin[edge] && left != right)
                edges.Add(new VoronoiEdge(centres[twin[edge] / 3], centres[edge / 3], left, right));
        }
        return edges;
    }

    private static int Next(int edge) => edge % 3 == 2 ? edge - 2 : edge + 1;

    /// <summary>A thin sample first and then the rest, each to and fro along strips: walks stay short and flips few.</summary>
    private static int[] InsertionOrder(ReadOnlySpan<Vec2> sites, Bounds area)
    {
        var keys = new long[sites.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            long round = i % 64 == 0 ? 0 : i % 8 == 0 ? 1 : 2;
            long strip = (long)((sites[i].Y - area.South) / (area.Height + 1) * Math.Sqrt(keys.Length >> (int)(8 - 3 * round)));
            long along = (long)((sites[i].X - area.West) / (area.Width + 1) * 0xFFFF) & 0xFFFF;
            keys[i] = round << 60 | (strip & 0xFFF) << 48 | (strip % 2 == 0 ? along : 0xFFFF - along) << 32 | (uint)i;
        }
        Array.Sort(keys);
        return Array.ConvertAll(keys, key => (int)key);
    }

    private int Insert(int site, int startEdge)
    {
        int first = Locate(site, startEdge);
        int second = halfEdges;
        int third = halfEdges + 3;
        int a = origin[first];
        int b = origin[first + 1];
        int c = origin[first + 2];
        if (points[site] == points[a] || points[site] == points[b] || points[site] == points[c])
            return first;

        // A site on an edge makes one of the three triangles flat; the first flip removes it.
        int acrossAB = twin[first];
        int acrossBC = twin[first + 1];
        int acrossCA = twin[first + 2];
        halfEdges += 6;
        SetTriangle(first, a, b, site, acrossAB, None, None);
        SetTriangle(second, b, c, site, acrossBC, None, first + 1);
        SetTriangle(third, c, a, site, acrossCA, first + 2, second + 1);
        suspect.Push(first);
        suspect.Push(second);
        suspect.Push(third);
        while (suspect.TryPop(out int triangle))
            FlipIfIllegal(triangle);
        return first;
    }

    /// <summary>Walks toward a site, and gives the first half-edge of the triangle that holds it.</summary>
    private int Locate(int site, int edge)
    {
        for (int sidesPassed = 0; sidesPassed < 3; edge = Next(edge))
        {
            var from = points[origin[edge]];
            var to = points[origin[Next(edge)]];
            var point = points[site];
            if ((to.X - from.X) * (point.Y - from.Y) < (to.Y - from.Y) * (point.X - from.X))
            {
                edge = twin[edge];
                sidesPassed = 1;
            }
            else
            {
                sidesPassed++;
            }
        }
        return edge - edge % 3;
    }

    //       site                site
    //      /    \              /  |  \
    //     a ---- b     =>     a   |   b      if far lies in the circle through a, b and the new site
    //      \    /              \  |  /
    //       far                  far
    private void FlipIfIllegal(int triangle)
    {
        int across = twin[triangle];
        if (across == None)
            return;
        int toFar = Next(across);
        int fromFar = Next(toFar);
        int other = across - across % 3;
        int a = origin[triangle];
        int b = origin[triangle + 1];
        int site = origin[triangle + 2];
        int far = origin[fromFar];
        if (!InCircle(b, a, far, site))
            return;

        int acrossAFar = twin[toFar];
        int acrossFarB = twin[fromFar];
        int acrossBSite = twin[triangle + 1];
        int acrossSiteA = twin[triangle + 2];
        SetTriangle(triangle, a, far, site, acrossAFar, None, acrossSiteA);
        SetTriangle(other, far, b, site, acrossFarB, acrossBSite, triangle + 1);
        suspect.Push(triangle);
        suspect.Push(other);
    }

    private void SetTriangle(int first, int a, int b, int c, int acrossAB, int acrossBC, int acrossCA)
    {
        origin[first] = a;
        origin[first + 1] = b;
        origin[first + 2] = c;
        Link(first, acrossAB);
        Link(first + 1, acrossBC);
        Link(first + 2, acrossCA);
    }

    private void Link(int edge, int other)
    {
        twin[edge] = other;
        if (other != None)
            twin[other] = edge;
    }

    private bool InCircle(int a, int b, int c, int probe)
    {
        var (x, y) = points[probe];
        long ax = points[a].X - x;
        long ay = points[a].Y - y;
        long bx = points[b].X - x;
        long by = points[b].Y - y;
        long cx = points[c].X - x;
        long cy = points[c].Y - y;
        return Math.BigMul(ax * ax + ay * ay, bx * cy - by * cx)
            + Math.BigMul(bx * bx + by * by, cx * ay - cy * ax)
            + Math.BigMul(cx * cx + cy * cy, ax * by - ay * bx) > 0;
    }

    private Vec2 Circumcentre(int first)
    {
        var corner = At(origin[first]);
        Vec2 b = At(origin[first + 1]) - corner;
        Vec2 c = At(origin[first + 2]) - corner;
        return corner + (b * c.LengthSquared - c * b.LengthSquared).Left / (2 * b.Cross(c));
    }

    private Vec2 At(int point) => new Vec2(points[point].X, points[point].Y) / Resolution;
}
