namespace Cityloom.Agents;

/// <summary>A patch that a road passes through, and the point of its centreline that the patch holds.</summary>
internal readonly record struct Node(int Patch, Vec2 Point);

/// <summary>
/// Between lines and rows of patches. A road is found patch by patch, drawn as a line, and laid on the patches under that.
/// </summary>
internal static class Tracing
{
    /// <summary>How far from its patch's centre a free street may end, in patches. Below 0.5.</summary>
    private const double EndJitter = 0.45;

    /// <summary>Bends smaller than this many patches are taken out of a free street. On a grid it is 1. From 1 to 3.</summary>
    private const double FreeTolerance = 1.8;

    /// <summary>The patches under a line, each next to the one before. A corner of the line is its patch's point.</summary>
    public static List<Node> Trace(Land land, ReadOnlySpan<Vec2> line)
    {
        var nodes = new List<Node> { new(land.PatchAt(line[0]), line[0]) };
        for (int i = 1; i < line.Length; i++)
        {
            // In patches from the first, along the axis on which the line moves most.
            var from = (line[i - 1] - land.Grid.First) / Land.PatchMetres;
            var to = (line[i] - land.Grid.First) / Land.PatchMetres;
            bool isAlongX = Math.Abs(to.X - from.X) > Math.Abs(to.Y - from.Y);
            double start = isAlongX ? from.X : from.Y;
            double end = isAlongX ? to.X : to.Y;
            int step = Math.Sign(end - start);
            int last = land.PatchAt(line[i]);
            for (double at = step > 0 ? Math.Floor(start) + 1 : Math.Ceiling(start) - 1; (end - at) * step > 0; at += step)
            {
                var point = line[i - 1].Toward(line[i], (at - start) / (end - start));
                int patch = land.PatchAt(point);
                if (patch != last && patch != nodes[^1].Patch)
                    nodes.Add(new Node(patch, point));
            }
            if (last != nodes[^1].Patch)
                nodes.Add(new Node(last, line[i]));
        }
        return nodes;
    }

    /// <summary>A straight or cleanly bent line for a row of patches, on the grid's lines where there is a grid.</summary>
    public static Vec2[] Draw(Town town, List<int> patches, Vec2? first, Vec2 last)
    {
        var points = new List<Vec2>();
        bool isFree = false;
        (bool Across, bool Lengthways) before = default;
        foreach (int patch in patches)
        {
            var grid = town.Steering.GridAt(patch);
            var centre = town.Land.CentreOf(patch);
            var lines = grid.LinesAt(centre);
            isFree |= grid.Stray != default;

            // The patches may cut a corner of the grid, and the line must not.
            if (lines == (!before.Across, !before.Lengthways) && lines.Across != lines.Lengthways && points.Count > 0)
                points.Add(grid.Onto(centre, across: true, lengthways: true));
            points.Add(grid.Onto(centre, lines.Across, lines.Lengthways));
            before = lines;
        }

        // A free street ends anywhere in its patch, or streets would line up with the rows of patches.
        double Jitter() => town.Random.Between(-EndJitter, EndJitter);
        var within = isFree ? new Vec2(Jitter(), Jitter()) * Land.PatchMetres : default;
        points[0] = first ?? points[0] + within;
        points[^1] = last;
        return Polyline.Simplify([.. points], (isFree ? FreeTolerance : 1) * Land.PatchMetres);
    }

    /// <summary>The line with its bends rounded over some rounds of averaging, as far as a primary road's gradient allows.</summary>
    public static Vec2[] Smoothed(Land land, Vec2[] line, int rounds)
    {
        var points = Polyline.Resample(line, Land.PatchMetres);
        for (int round = 0; round < rounds; round++)
        {
            var previous = points[0];
            for (int i = 1; i < points.Length - 1; i++)
            {
                var moved = (previous + points[i] * 2 + points[i + 1]) / 4;
                previous = points[i];
                if (land.Grades.MayMove(points[i - 1], moved, points[i + 1], Grades.SteepestPrimary))
                    points[i] = moved;
            }
        }
        return points;
    }
}
