namespace Cityloom.City;

/// <summary>One piece of ground: an anticlockwise shell and clockwise holes, none of which repeats its first point.</summary>
public readonly record struct Polygon(Vec2[] Shell, Vec2[][] Holes)
{
    /// <summary>The area in square metres.</summary>
    public double Area => Ring.SignedArea(Shell) + Holes.Sum(hole => Ring.SignedArea(hole));

    /// <summary>The middle of its widest stretch along a line from west to east through its centre of gravity.</summary>
    internal Vec2 InnerPoint
    {
        get
        {
            double y = Ring.Centroid(Shell).Y + 0.003;
            var crossings = Holes.Append(Shell).SelectMany(ring => ring.Zip(ring.Skip(1).Append(ring[0])))
                .Where(edge => edge.First.Y > y != edge.Second.Y > y)
                .Select(edge => edge.First.Toward(edge.Second, (y - edge.First.Y) / (edge.Second.Y - edge.First.Y)).X);
            return new Vec2(crossings.Order().Chunk(2).MaxBy(stretch => stretch[1] - stretch[0])?.Average() ?? Shell[0].X, y);
        }
    }
}

/// <summary>The ground that an entity covers, in one or more separate pieces.</summary>
public readonly record struct Shape(Polygon[] Polygons)
{
    /// <summary>The area in square metres.</summary>
    public double Area => Polygons.Sum(polygon => polygon.Area);

    /// <summary>Every shell and hole.</summary>
    public IEnumerable<Vec2[]> Rings => Polygons.SelectMany(polygon => polygon.Holes.Prepend(polygon.Shell));

    /// <summary>The smallest rectangle that holds it.</summary>
    internal Bounds Bounds => Bounds.Of([.. Polygons.SelectMany(polygon => polygon.Shell)]);

    /// <summary>The ground on which a grid's values lie above a level, with its edges interpolated between the cells.</summary>
    public static Shape Above(GridLayout grid, ReadOnlySpan<float> values, float level) => FromRings(Contours.Above(grid, values, level));

    /// <summary>Whether the point is inside.</summary>
    public bool Contains(Vec2 point) => Rings.Count(ring => Ring.Contains(ring, point)) % 2 == 1;

    /// <summary>Sorts rings that do not cross into polygons: each clockwise ring is a hole in the smallest shell around it.</summary>
    internal static Shape FromRings(List<Vec2[]> rings)
    {
        if (rings.Count == 1)
            return new Shape([new Polygon(rings[0], [])]);

        var shells = rings
            .Select(ring => (Ring: ring, Area: Ring.SignedArea(ring), Bounds: Bounds.Of(ring), Holes: new List<Vec2[]>()))
            .Where(shell => shell.Area > 0)
            .OrderByDescending(shell => shell.Area)
            .ToList();
        foreach (var hole in rings.Where(ring => Ring.SignedArea(ring) < 0))
        {
            // A corner of a hole may touch its shell; the middle of an edge cannot.
            var probe = hole[0].Toward(hole[1], 0.5);
            shells.Last(shell => shell.Bounds.Contains(probe) && Ring.Contains(shell.Ring, probe)).Holes.Add(hole);
        }
        return new Shape([.. shells.Select(shell => new Polygon(shell.Ring, [.. shell.Holes]))]);
    }
}
