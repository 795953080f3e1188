namespace Cityloom.Systems;

/// <summary>Smooths a path between its pinned points, by centroids and then by Chaikin's cuts (Beneš, section 4.2.7).</summary>
internal static class CornerCutter
{
    /// <summary>Chaikin's cut takes this share off each of the two segments at a corner.</summary>
    private const double CutShare = 0.25;

    /// <param name="path">The path. Its ends and its bridgeheads stay where they are.</param>
    /// <param name="thinnings">How often pairs of segments give way to their centroids; each time doubles the radius of its bends.</param>
    /// <param name="allows">Whether a road may run straight between two places. Where it may not, the path is smoothed less.</param>
    public static List<Vec2> Smooth(IReadOnlyList<Waypoint> path, int thinnings, Func<Vec2, Vec2, bool> allows)
    {
        List<Vec2> line = [path[0].Point];
        int start = 0;
        for (int end = 1; end < path.Count; end++)
        {
            if (end < path.Count - 1 && !path[end].IsBridgehead)
                continue;
            List<Vec2> part = [.. path.Take(start..(end + 1)).Select(waypoint => waypoint.Point)];
            for (int round = 0; round < thinnings; round++)
                part = Thinned(part, allows);
            line.AddRange(Cut(Cut(part, allows), allows).Skip(1));
            start = end;
        }

        return line;
    }

    private static List<Vec2> Thinned(List<Vec2> line, Func<Vec2, Vec2, bool> allows)
    {
        List<Vec2> thinned = [line[0]];
        for (int i = 1; i < line.Count - 1; i++)
        {
            // The point after a centroid is skipped only if the road can go on from the centroid without it.
            var centroid = (line[i - 1] + line[i] + line[i + 1]) / 3;
            bool canMove = allows(thinned[^1], centroid) && allows(centroid, line[Math.Min(i + 2, line.Count - 1)]);
            thinned.Add(canMove ? centroid : line[i]);
            if (canMove)
                i++;
        }

        thinned.Add(line[^1]);
        return thinned;
    }

    private static List<Vec2> Cut(List<Vec2> line, Func<Vec2, Vec2, bool> allows)
    {
        List<Vec2> cut = [line[0]];
        for (int i = 1; i < line.Count - 1; i++)
        {
            var before = line[i].Toward(line[i - 1], CutShare);
            var after = line[i].Toward(line[i + 1], CutShare);
            cut.AddRange(allows(before, after) ? [before, after] : [line[i]]);
        }

        cut.Add(line[^1]);
        return cut;
    }
}
